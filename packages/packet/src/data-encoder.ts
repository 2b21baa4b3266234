import { toBytes } from "@x/base";
import { TlvWriter, encodeTlv, integerSize, tlvSize } from "@x/tlv";
import { Component, type ComponentLike } from "./component.js";
import { TT, checkPacketSize } from "./constants.js";
import { MAX_CONTENT_TYPE } from "./data-decoder.js";
import { invalidArgument } from "./errors.js";
import { Name, type NameLike } from "./name.js";
import { checkSigner, encodeSignatureInfo, signatureRoom, trailerOf } from "./signature-info.js";
import type { Signer } from "./signer.js";
import type { ValidityInput } from "./validity.js";

/** What goes into a Data packet. */
export interface DataFields {
  /** The packet's name. */
  readonly name: NameLike;
  /** Text is taken as UTF-8. */
  readonly content?: Uint8Array | string | undefined;
  /** One of `ContentType`, or an application's own number. Default 0, a blob. */
  readonly contentType?: number | undefined;
  /** Milliseconds. */
  readonly freshnessPeriod?: number | undefined;
  /** The last component of the last segment's name. Default none. */
  readonly finalBlockId?: ComponentLike | undefined;
  /** Goes into the SignatureInfo, in place of the signer's. */
  readonly validity?: ValidityInput | undefined;
  /** Whole TLVs of non-critical types, added to the SignatureInfo in place of the signer's of the same types. */
  readonly signatureExtensions?: readonly Uint8Array[] | undefined;
}

const EMPTY = new Uint8Array();
const HEADER_ROOM = 6;

/**
 * Encodes all but the signature, into a buffer with room for that behind it and for the outer header before it.
 * Returns the portion to sign.
 */
export function encodeSignedPortion(fields: DataFields, signer: Signer): Uint8Array {
  checkSigner(signer);
  const name = Name.from(fields?.name).value;
  const content = toBytes(fields.content ?? EMPTY);
  const { contentType = 0, freshnessPeriod = 0 } = fields;
  if (contentType > MAX_CONTENT_TYPE) throw invalidArgument("contentType must be below 2^32");
  const finalBlockId = fields.finalBlockId === undefined ? undefined : Component.from(fields.finalBlockId).wire;
  const info = signatureInfoFor(fields, signer);

  const metaLength =
    (contentType === 0 ? 0 : 2 + integerSize(contentType)) +
    (freshnessPeriod === 0 ? 0 : 2 + integerSize(freshnessPeriod)) +
    (finalBlockId ? tlvSize(TT.FinalBlockId, finalBlockId.length) : 0);
  const size =
    tlvSize(TT.Name, name.length) +
    tlvSize(TT.MetaInfo, metaLength) +
    tlvSize(TT.Content, content.length) +
    info.length;
  checkPacketSize(size);

  const buffer = new ArrayBuffer(HEADER_ROOM + size + signatureRoom(signer));
  const writer = new TlvWriter(new Uint8Array(buffer, HEADER_ROOM, size));
  writer.element(TT.Name, name).header(TT.MetaInfo, metaLength);
  if (contentType !== 0) writer.integer(TT.ContentType, contentType);
  if (freshnessPeriod !== 0) writer.integer(TT.FreshnessPeriod, freshnessPeriod);
  if (finalBlockId) writer.element(TT.FinalBlockId, finalBlockId);
  return writer.element(TT.Content, content).raw(info).bytes;
}

/** The whole packet, around what `encodeSignedPortion` returned. */
export function completeData(signedPortion: Uint8Array, signature: Uint8Array): Uint8Array {
  const length = signedPortion.length + tlvSize(TT.SignatureValue, signature.length);
  const size = tlvSize(TT.Data, length);
  checkPacketSize(size);
  const { buffer } = signedPortion;
  if (HEADER_ROOM + length > buffer.byteLength) {
    return encodeTlv(TT.Data, signedPortion, encodeTlv(TT.SignatureValue, signature));
  }
  const writer = new TlvWriter(new Uint8Array(buffer, HEADER_ROOM + length - size, size)).header(TT.Data, length);
  writer.offset += signedPortion.length;
  return writer.element(TT.SignatureValue, signature).bytes;
}

// Nearly all packets of one KeyLocator have the same SignatureInfo. A name cannot change, so neither can that.
// A signer without a KeyLocator, such as a digest, stands for itself.
const usualInfos = new WeakMap<Name | Signer, { readonly type: number; readonly wire: Uint8Array }>();

function signatureInfoFor({ validity, signatureExtensions }: DataFields, signer: Signer): Uint8Array {
  const { type, keyLocator } = signer;
  const isUsual = !validity && !signer.validity && !signatureExtensions && !signer.signatureExtensions;
  const known = isUsual && usualInfos.get(keyLocator ?? signer);
  if (known && known.type === type) return known.wire;

  const wire = encodeSignatureInfo(signer, trailerOf(signer, validity ?? signer.validity, signatureExtensions));
  if (isUsual) usualInfos.set(keyLocator ?? signer, { type, wire });
  return wire;
}
