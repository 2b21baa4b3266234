import type { OperationOptions } from "@x/crypto";
import { TlvWriter, encodeTlv, integerSize, tlvSize } from "@x/tlv";
import { toBytes } from "@x/tlv/internal";
import { Component, type ComponentLike } from "./component.js";
import { SignatureType, TT, checkPacketSize } from "./constants.js";
import { Name, type NameLike } from "./name.js";
import { signatureInfoLength, trailerOf, writeSignatureInfo } from "./signature-info.js";
import type { Signer } from "./signer.js";
import type { ValidityPeriod } from "./validity.js";

export interface DataFields {
  readonly name: NameLike;
  /** Text is taken as UTF-8. */
  readonly content?: Uint8Array | string | undefined;
  readonly contentType?: number | undefined;
  /** Milliseconds. */
  readonly freshnessPeriod?: number | undefined;
  readonly finalBlockId?: ComponentLike | undefined;
  /** Goes into the SignatureInfo, in place of the signer's. */
  readonly validity?: ValidityPeriod | undefined;
  /** Whole TLVs of non-critical types, added to the SignatureInfo. */
  readonly signatureExtensions?: readonly Uint8Array[] | undefined;
}

const EMPTY = new Uint8Array();
const HEADER_ROOM = 6;
/** Room for a SignatureValue element: RSA-4096, and P-521 for all the rest. A longer one costs a second buffer. */
const signatureRoom = (signer: Signer): number => (signer.type === SignatureType.Rsa ? 516 : 141);

/** A packet that lacks only its signature, in one buffer with room for that and for the outer header. */
export class UnsignedData {
  readonly #writer: TlvWriter;
  readonly #signedPortion: Uint8Array;
  readonly #signer: Signer;

  constructor(fields: DataFields, signer: Signer) {
    const name = Name.from(fields.name).value;
    const content = toBytes(fields.content ?? EMPTY);
    const { contentType = 0, freshnessPeriod = 0 } = fields;
    const finalBlockId = fields.finalBlockId === undefined ? undefined : Component.from(fields.finalBlockId).wire;
    const trailer = trailerOf(fields.validity ?? signer.validity, fields.signatureExtensions);

    const metaLength =
      (contentType === 0 ? 0 : 2 + integerSize(contentType)) +
      (freshnessPeriod === 0 ? 0 : 2 + integerSize(freshnessPeriod)) +
      (finalBlockId ? tlvSize(TT.FinalBlockId, finalBlockId.length) : 0);
    const infoLength = signatureInfoLength(signer, trailer);
    const signedSize =
      tlvSize(TT.Name, name.length) +
      tlvSize(TT.MetaInfo, metaLength) +
      tlvSize(TT.Content, content.length) +
      tlvSize(TT.SignatureInfo, infoLength);
    checkPacketSize(signedSize);

    const writer = new TlvWriter(new Uint8Array(HEADER_ROOM + signedSize + signatureRoom(signer)), HEADER_ROOM);
    writer.element(TT.Name, name).header(TT.MetaInfo, metaLength);
    if (contentType !== 0) writer.integer(TT.ContentType, contentType);
    if (freshnessPeriod !== 0) writer.integer(TT.FreshnessPeriod, freshnessPeriod);
    if (finalBlockId) writer.element(TT.FinalBlockId, finalBlockId);
    writer.element(TT.Content, content).header(TT.SignatureInfo, infoLength);
    writeSignatureInfo(writer, signer, trailer);

    this.#writer = writer;
    this.#signedPortion = writer.bytes.subarray(HEADER_ROOM, writer.offset);
    this.#signer = signer;
  }

  sign(options: OperationOptions | undefined): Promise<Uint8Array> {
    return this.#signer.sign(this.#signedPortion, options);
  }

  /** The whole packet. */
  finish(signature: Uint8Array): Uint8Array {
    const writer = this.#writer;
    const length = this.#signedPortion.length + tlvSize(TT.SignatureValue, signature.length);
    if (HEADER_ROOM + length > writer.bytes.length) {
      return encodeTlv(TT.Data, this.#signedPortion, encodeTlv(TT.SignatureValue, signature));
    }
    const end = writer.element(TT.SignatureValue, signature).offset;
    const start = end - tlvSize(TT.Data, length);
    writer.offset = start;
    return writer.header(TT.Data, length).bytes.subarray(start, end);
  }
}
