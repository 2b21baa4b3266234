import { concatBytes, toBytes } from "@x/base";
import { randomBytes, sha256 } from "@x/crypto";
import { TlvWriter, encodeInteger, encodeTlv, tlvSize } from "@x/tlv";
import { systemClock, timestampSequence } from "./clock.js";
import { TT } from "./constants.js";
import { invalidArgument } from "./errors.js";
import { encodeInterest, parametersOf, withDigest, type InterestFields } from "./interest-encoder.js";
import { Name } from "./name.js";
import {
  checkSigner,
  encodeSignatureInfo,
  findExtension,
  signatureInfoSize,
  signatureRoom,
  trailerOf,
  writeSignatureInfo,
} from "./signature-info.js";
import type { Signer } from "./signer.js";

/** The format of an Interest's signature, and its guards against replay. */
export interface SignInterestOptions {
  /** Default `v0.3`. `v0.2` puts the signature in the name; `v0.2-command` puts a timestamp and a nonce before it. */
  readonly format?: "v0.3" | "v0.2" | "v0.2-command" | undefined;
  /** A Date or Unix milliseconds. By default now, but always later than the signer's last one. False leaves it out of v0.3. */
  readonly time?: number | Date | false | undefined;
  /** By default eight random bytes. False leaves it out of v0.3. */
  readonly nonce?: Uint8Array | false | undefined;
  /** For v0.3. True takes the signer's next timestamp, which also grows across restarts. */
  readonly seqNum?: number | bigint | boolean | undefined;
}

const REPLAY_GUARDS = [TT.SignatureNonce, TT.SignatureTime, TT.SignatureSeqNum];

/** The wire form of `Interest.sign`. */
export function encodeSignedInterest(
  fields: InterestFields,
  signer: Signer,
  options: SignInterestOptions,
): Promise<Uint8Array> {
  checkSigner(signer);
  const { format = "v0.3" } = options;
  if (format === "v0.3") return signInParameters(fields, signer, options);
  if (format === "v0.2" || format === "v0.2-command") return signInName(fields, signer, options);
  throw invalidArgument(`unknown Interest format ${String(format)}`);
}

async function signInName(fields: InterestFields, signer: Signer, options: SignInterestOptions): Promise<Uint8Array> {
  const parameters = parametersOf(fields);
  let name = withDigest(Name.from(fields.name), parameters);
  if (options.format === "v0.2-command") {
    const { time = nextTimestamp(signer), nonce = randomBytes(8) } = options;
    if (time === false || nonce === false) throw invalidArgument("a v0.2 command needs both a time and a nonce");
    name = name.append(encodeTime(time), nonce);
  }
  name = name.append(encodeSignatureInfo(signer, trailerOf(signer)));
  return encodeInterest(fields, name.append(encodeTlv(TT.SignatureValue, await signer.sign(name.value))), parameters);
}

async function signInParameters(
  fields: InterestFields,
  signer: Signer,
  options: SignInterestOptions,
): Promise<Uint8Array> {
  const trailer = guardedTrailer(signer, options);
  const name = withDigest(Name.from(fields.name), undefined);
  const value = toBytes(fields.parameters === undefined ? "" : fields.parameters);
  const size =
    name.value.length +
    tlvSize(TT.ApplicationParameters, value.length) +
    signatureInfoSize(TT.InterestSignatureInfo, signer, trailer);

  const writer = new TlvWriter(new Uint8Array(size + signatureRoom(signer)));
  writer.raw(name.value).element(TT.ApplicationParameters, value);
  writeSignatureInfo(writer, TT.InterestSignatureInfo, signer, trailer);
  const signature = await signer.sign(writer.bytes.subarray(0, size));
  const parameters = withSignature(writer, name.value.length, signature);
  return encodeInterest(fields, name, parameters, sha256(parameters));
}

/** The signer's elements for the SignatureInfo, and then the guards against replay. */
function guardedTrailer(
  signer: Signer,
  { time, nonce = randomBytes(8), seqNum = false }: SignInterestOptions,
): Uint8Array[] {
  const stamp = time === undefined || seqNum === true ? nextTimestamp(signer) : 0;
  const trailer = trailerOf(signer);
  // Readers take the first of each, so a fixed one would hide the fresh one.
  if (REPLAY_GUARDS.some((type) => findExtension(trailer, type))) {
    throw invalidArgument(
      "a signer's extensions cannot hold an Interest's nonce, time or sequence number; give them as options",
    );
  }
  if (nonce !== false) trailer.push(encodeTlv(TT.SignatureNonce, nonce));
  if (time !== false) trailer.push(encodeTlv(TT.SignatureTime, encodeTime(time ?? stamp)));
  if (seqNum !== false) trailer.push(encodeTlv(TT.SignatureSeqNum, encodeInteger(seqNum === true ? stamp : seqNum)));
  return trailer;
}

/** What has been written from `start` on, and the signature after it: in the same buffer, if that has the room. */
function withSignature(writer: TlvWriter, start: number, signature: Uint8Array): Uint8Array {
  const { bytes, offset } = writer;
  const end = offset + tlvSize(TT.InterestSignatureValue, signature.length);
  if (end <= bytes.length) return writer.element(TT.InterestSignatureValue, signature).bytes.subarray(start, end);
  return concatBytes(bytes.subarray(start, offset), encodeTlv(TT.InterestSignatureValue, signature));
}

function encodeTime(time: number | Date): Uint8Array {
  return encodeInteger(time instanceof Date ? time.getTime() : time);
}

// A signer without a sequence of its own gets one that lives as long as it does.
const sequences = new WeakMap<Signer, () => number>();

/** A time for a signed Interest that is later than the signer's last. */
export function nextTimestamp(signer: Signer): number {
  if (signer.nextTimestamp) return signer.nextTimestamp();
  if (!sequences.has(signer)) sequences.set(signer, timestampSequence(systemClock));
  return sequences.get(signer)!();
}
