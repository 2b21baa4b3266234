import { TlvReader, TlvWriter, integerSize, isCriticalType, tlvSize } from "@x/tlv";
import { SignatureType, TT, checkListSize } from "./constants.js";
import { advance, checkUnknown } from "./element-order.js";
import { invalidArgument, malformedPacket } from "./errors.js";
import { Name } from "./name.js";
import type { Signer } from "./signer.js";
import { encodeValidity, readValidity, type ValidityInput, type ValidityPeriod } from "./validity.js";

/** What a packet says about its signature. None of it can be trusted before the packet is validated. */
export interface SignatureInfo {
  /** One of `SignatureType`, or a number that xsec does not know. */
  readonly type: number;
  /** The KeyLocator, if it is a name. */
  readonly keyLocator: Name | undefined;
  /** The KeyLocator, if it is a digest. */
  readonly keyDigest: Uint8Array | undefined;
  /** The validity period, as certificates have one. */
  readonly validity: ValidityPeriod | undefined;
  /** Against replay of an Interest. In a v0.2 command, `time` and `nonce` come from the name. */
  readonly time: number | undefined;
  /** The SignatureNonce, by which a validator knows an Interest that it has seen. */
  readonly nonce: Uint8Array | undefined;
  /** The SignatureSeqNum, which has to grow from one Interest to the next. */
  readonly seqNum: bigint | undefined;
  /** The other elements, each as a whole TLV. */
  readonly extensions: readonly Uint8Array[];
}

type Draft = { -readonly [Field in keyof SignatureInfo]: SignatureInfo[Field] };

const NONE: readonly Uint8Array[] = Object.freeze([]);

/** The result is not frozen yet: that costs a tenth of decoding, and validation needs no such guard. */
export function readSignatureInfo(element: TlvReader): SignatureInfo {
  checkListSize("SignatureInfo", element.length);
  const info: Draft = {
    type: -1,
    keyLocator: undefined,
    keyDigest: undefined,
    validity: undefined,
    time: undefined,
    nonce: undefined,
    seqNum: undefined,
    extensions: NONE,
  };
  let extensions: Uint8Array[] | undefined;
  let rank = 0;
  for (const reader = element.enter(); reader.next();) {
    switch (reader.type) {
      case TT.SignatureType:
        rank = advance(rank, 1, "SignatureType");
        info.type = reader.number();
        break;
      case TT.KeyLocator:
        rank = advance(rank, 2, "KeyLocator");
        readKeyLocator(reader.enter(), info);
        break;
      // Where one of these is repeated the first counts, as in ndn-cxx.
      case TT.ValidityPeriod:
        info.validity ??= readValidity(reader);
        break;
      case TT.SignatureTime:
        info.time ??= reader.number();
        break;
      case TT.SignatureSeqNum:
        info.seqNum ??= reader.bigint();
        break;
      case TT.SignatureNonce:
        if (reader.length === 0) throw malformedPacket("SignatureNonce is empty");
        info.nonce ??= reader.value;
        break;
      default:
        checkUnknown(reader.type);
        (extensions ??= []).push(reader.wire);
    }
  }
  if (info.type < 0) throw malformedPacket("SignatureInfo has no SignatureType");
  if (extensions) info.extensions = Object.freeze(extensions);
  return info;
}

function readKeyLocator(reader: TlvReader, info: Draft): void {
  if (!reader.next()) return;
  if (reader.type === TT.Name) info.keyLocator = Name.read(reader);
  else if (reader.type === TT.KeyDigest) info.keyDigest = reader.value;
  // The rest is not used, but it has to be whole.
  while (reader.next());
}

/** A reader at the first element of this type. */
export function findExtension(extensions: readonly Uint8Array[], type: number): TlvReader | undefined {
  return extensions.map((wire) => new TlvReader(wire)).find((reader) => reader.next() && reader.type === type);
}

/** The elements that follow the KeyLocator. Those of the packet take the place of the signer's, type by type. */
export function trailerOf(
  signer: Signer,
  validity: ValidityInput | undefined = signer.validity,
  own = NONE,
): Uint8Array[] {
  if (!validity && own.length === 0 && !signer.signatureExtensions) return [];
  const ownTypes = own.map(extensionType);
  const inherited = (signer.signatureExtensions ?? NONE).filter((wire) => !ownTypes.includes(extensionType(wire)));
  return [...(validity ? [encodeValidity(validity)] : []), ...own, ...inherited];
}

/** Throws unless the bytes are one element that every reader may pass over. */
export function extensionType(extension: Uint8Array): number {
  const reader = new TlvReader(extension);
  if (reader.next() && reader.end === extension.length && !isCriticalType(reader.type)) return reader.type;
  throw invalidArgument("a signature extension must be one TLV of an even type above 31");
}

/** Throws for what is no Signer, such as a promise of one. */
export function checkSigner(signer: Signer): void {
  if (typeof signer?.sign !== "function") {
    throw invalidArgument("expected a Signer, such as the result of `await keyChain.signer()`");
  }
}

/** Room for a signature's element: RSA-4096, and P-521 for all the rest. A longer one costs a second buffer. */
export function signatureRoom(signer: Signer): number {
  return signer.type === SignatureType.Rsa ? 516 : 141;
}

/** The SignatureInfo element of Data, or of an Interest that has its signature in its name. */
export function encodeSignatureInfo(signer: Signer, trailer: readonly Uint8Array[]): Uint8Array {
  const writer = new TlvWriter(new Uint8Array(signatureInfoSize(TT.SignatureInfo, signer, trailer)));
  writeSignatureInfo(writer, TT.SignatureInfo, signer, trailer);
  return writer.bytes;
}

/** The size of what `writeSignatureInfo` writes. Throws if that is too much. */
export function signatureInfoSize(type: number, signer: Signer, trailer: readonly Uint8Array[]): number {
  const size = tlvSize(type, signatureInfoLength(signer, trailer));
  checkListSize("SignatureInfo", size);
  return size;
}

/** Writes a SignatureInfo element. `type` is its TLV type, which differs between Data and Interests. */
export function writeSignatureInfo(
  writer: TlvWriter,
  type: number,
  signer: Signer,
  trailer: readonly Uint8Array[],
): void {
  const locator = signer.keyLocator?.value;
  writer.header(type, signatureInfoLength(signer, trailer)).integer(TT.SignatureType, signer.type);
  if (locator) writer.header(TT.KeyLocator, tlvSize(TT.Name, locator.length)).element(TT.Name, locator);
  for (const element of trailer) writer.raw(element);
}

function signatureInfoLength({ type, keyLocator }: Signer, trailer: readonly Uint8Array[]): number {
  const locator = keyLocator?.value;
  return (
    tlvSize(TT.SignatureType, integerSize(type)) +
    (locator ? tlvSize(TT.KeyLocator, tlvSize(TT.Name, locator.length)) : 0) +
    trailer.reduce((sum, element) => sum + element.length, 0)
  );
}
