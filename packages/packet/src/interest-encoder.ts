import { concatBytes, toBytes } from "@x/base";
import { randomBytes, sha256 } from "@x/crypto";
import { TlvWriter, encodeInteger, encodeTlv, tlvSize } from "@x/tlv";
import { systemClock, timestampSequence } from "./clock.js";
import { Component } from "./component.js";
import { TT } from "./constants.js";
import { PacketError } from "./errors.js";
import { Name, type NameLike } from "./name.js";
import { checkSigner, encodeSignatureInfo, findExtension, signatureRoom, trailerOf } from "./signature-info.js";
import type { Signer } from "./signer.js";

/** What goes into an Interest. */
export interface InterestFields {
  /** The parameters digest is added, or replaced if the name has one. */
  readonly name: NameLike;
  /** Whether Data with a longer name may answer. Default false. */
  readonly canBePrefix?: boolean | undefined;
  /** Whether caches must leave out Data whose FreshnessPeriod has passed. Default false. */
  readonly mustBeFresh?: boolean | undefined;
  /** Names towards which forwarders send the Interest, in place of its own. */
  readonly forwardingHint?: readonly NameLike[] | undefined;
  /** Four bytes by which forwarders detect loops. Random by default. */
  readonly nonce?: Uint8Array | undefined;
  /** Milliseconds. Default 4,000. */
  readonly lifetime?: number | undefined;
  /** How many forwarders it may pass, from 0 to 255. Default: no limit. */
  readonly hopLimit?: number | undefined;
  /** Text is taken as UTF-8. */
  readonly parameters?: Uint8Array | string | undefined;
}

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

/** The milliseconds of an Interest that gives no lifetime. */
export const DEFAULT_LIFETIME = 4000;
const REPLAY_GUARDS = [TT.SignatureNonce, TT.SignatureTime, TT.SignatureSeqNum];

/** The wire form of `Interest.create`. */
export function encodeUnsignedInterest(fields: InterestFields): Uint8Array {
  const parameters = parametersOf(fields);
  return encodeInterest(fields, withDigest(Name.from(fields.name), parameters), parameters);
}

/** The wire form of `Interest.sign`. */
export async function encodeSignedInterest(
  fields: InterestFields,
  signer: Signer,
  options: SignInterestOptions,
): Promise<Uint8Array> {
  checkSigner(signer);
  const { format = "v0.3" } = options;
  if (format === "v0.3") return signInParameters(fields, signer, options);
  if (format !== "v0.2" && format !== "v0.2-command") throw invalid(`unknown Interest format ${String(format)}`);

  const parameters = parametersOf(fields);
  let name = withDigest(Name.from(fields.name), parameters);
  if (format === "v0.2-command") {
    const { time = nextTimestamp(signer), nonce = randomBytes(8) } = options;
    if (time === false || nonce === false) throw invalid("a v0.2 command needs both a time and a nonce");
    name = name.append(encodeTime(time), nonce);
  }
  name = name.append(encodeSignatureInfo(TT.SignatureInfo, signer, trailerOf(signer)));
  return encodeInterest(fields, name.append(encodeTlv(TT.SignatureValue, await signer.sign(name.value))), parameters);
}

async function signInParameters(
  fields: InterestFields,
  signer: Signer,
  { time, nonce = randomBytes(8), seqNum = false }: SignInterestOptions,
): Promise<Uint8Array> {
  const stamp = time === undefined || seqNum === true ? nextTimestamp(signer) : 0;
  const trailer = trailerOf(signer);
  // Readers take the first of each, so a fixed one would hide the fresh one.
  if (REPLAY_GUARDS.some((type) => findExtension(trailer, type))) {
    throw invalid(
      "a signer's extensions cannot hold an Interest's nonce, time or sequence number; give them as options",
    );
  }
  if (nonce !== false) trailer.push(encodeTlv(TT.SignatureNonce, nonce));
  if (time !== false) trailer.push(encodeTlv(TT.SignatureTime, encodeTime(time ?? stamp)));
  if (seqNum !== false) trailer.push(encodeTlv(TT.SignatureSeqNum, encodeInteger(seqNum === true ? stamp : seqNum)));

  const name = withDigest(Name.from(fields.name), undefined);
  const value = toBytes(fields.parameters === undefined ? "" : fields.parameters);
  const info = encodeSignatureInfo(TT.InterestSignatureInfo, signer, trailer);
  const size = name.value.length + tlvSize(TT.ApplicationParameters, value.length) + info.length;
  const writer = new TlvWriter(new Uint8Array(size + signatureRoom(signer)));
  writer.raw(name.value).element(TT.ApplicationParameters, value).raw(info);
  const signature = await signer.sign(writer.bytes.subarray(0, size));
  const parameters = withSignature(writer, signature).subarray(name.value.length);
  return encodeInterest(fields, name, parameters, encodeTlv(TT.ParametersDigest, sha256(parameters)));
}

/** What has been written, and the signature after it: in the same buffer, if that has the room. */
function withSignature(writer: TlvWriter, signature: Uint8Array): Uint8Array {
  const { bytes, offset } = writer;
  const end = offset + tlvSize(TT.InterestSignatureValue, signature.length);
  if (end <= bytes.length) return writer.element(TT.InterestSignatureValue, signature).bytes.subarray(0, end);
  return concatBytes(bytes.subarray(0, offset), encodeTlv(TT.InterestSignatureValue, signature));
}

/** `parameters` is every element from ApplicationParameters on. `lastComponent` is encoded, and follows `name`. */
export function encodeInterest(
  fields: InterestFields,
  name: Name,
  parameters: Uint8Array | undefined,
  lastComponent?: Uint8Array,
): Uint8Array {
  const { forwardingHint = [], nonce = randomBytes(4), lifetime = DEFAULT_LIFETIME, hopLimit } = fields;
  if (hopLimit !== undefined && hopLimit !== (hopLimit & 0xff)) throw invalid("hopLimit must be from 0 to 255");
  const hints = forwardingHint.map((hint) => Name.from(hint).wire);
  return encodeTlv(
    TT.Interest,
    headerOf(TT.Name, name.value.length + (lastComponent?.length ?? 0)),
    name.value,
    lastComponent,
    fields.canBePrefix ? encodeTlv(TT.CanBePrefix) : undefined,
    fields.mustBeFresh ? encodeTlv(TT.MustBeFresh) : undefined,
    hints.length > 0 ? encodeTlv(TT.ForwardingHint, ...hints) : undefined,
    encodeTlv(TT.Nonce, nonce),
    lifetime === DEFAULT_LIFETIME ? undefined : encodeTlv(TT.InterestLifetime, encodeInteger(lifetime)),
    hopLimit === undefined ? undefined : encodeTlv(TT.HopLimit, Uint8Array.of(hopLimit)),
    parameters,
  );
}

/** An element's type and length alone, which spares a copy of its value. */
function headerOf(type: number, length: number): Uint8Array {
  return new TlvWriter(new Uint8Array(tlvSize(type, length) - length)).header(type, length).bytes;
}

function encodeTime(time: number | Date): Uint8Array {
  return encodeInteger(time instanceof Date ? time.getTime() : time);
}

function parametersOf({ parameters }: InterestFields): Uint8Array | undefined {
  return parameters === undefined ? undefined : encodeTlv(TT.ApplicationParameters, toBytes(parameters));
}

/** The name with the digest of these parameters, in place of any that it had, or with no digest if there are none. */
function withDigest(name: Name, parameters: Uint8Array | undefined): Name {
  const at = name.indexOfType(TT.ParametersDigest);
  if (at < 0 && !parameters) return name;
  const digest = parameters ? [new Component(TT.ParametersDigest, sha256(parameters))] : [];
  return at < 0 ? name.append(...digest) : name.slice(0, at).append(...digest, name.slice(at + 1));
}

// A signer without a sequence of its own gets one that lives as long as it does.
const sequences = new WeakMap<Signer, () => number>();

/** A time for a signed Interest that is later than the signer's last. */
export function nextTimestamp(signer: Signer): number {
  if (signer.nextTimestamp) return signer.nextTimestamp();
  if (!sequences.has(signer)) sequences.set(signer, timestampSequence(systemClock));
  return sequences.get(signer)!();
}

function invalid(message: string): PacketError {
  return new PacketError("INVALID_ARGUMENT", message);
}
