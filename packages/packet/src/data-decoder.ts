import { TlvReader } from "@x/tlv";
import { Component } from "./component.js";
import { TT, checkPacketSize } from "./constants.js";
import { advance, checkUnknown } from "./element-order.js";
import { malformedPacket } from "./errors.js";
import { Name } from "./name.js";
import { readSignatureInfo, type SignatureInfo } from "./signature-info.js";

/** ndn-cxx keeps a ContentType in 32 bits. */
export const MAX_CONTENT_TYPE = 0xffffffff;

/** The fields of a Data packet. Byte fields are offsets in the wire, since most callers need few of them. */
export class DecodedData {
  readonly name: Name;
  readonly signatureInfo: SignatureInfo;
  contentType = 0;
  freshnessPeriod = 0;
  finalBlockId: Component | undefined;
  readonly signedStart: number = 0;
  readonly signedEnd: number = 0;
  readonly contentStart: number = 0;
  readonly contentEnd: number = 0;
  readonly signatureStart: number = 0;
  readonly signatureEnd: number = 0;

  constructor(wire: Uint8Array) {
    checkPacketSize(wire.length);
    const reader = TlvReader.single(wire, TT.Data, "a Data packet").enter();
    if (!reader.next() || reader.type !== TT.Name) throw malformedPacket("it does not start with a Name");
    this.name = Name.read(reader);
    this.signedStart = reader.start;

    let info: SignatureInfo | undefined;
    let rank = 0;
    while (reader.next()) {
      switch (reader.type as number) {
        case TT.MetaInfo:
          rank = advance(rank, 1, "MetaInfo");
          this.#readMetaInfo(reader.enter());
          break;
        case TT.Content:
          rank = advance(rank, 2, "Content");
          this.contentStart = reader.valueStart;
          this.contentEnd = reader.end;
          break;
        case TT.SignatureInfo:
          rank = advance(rank, 3, "SignatureInfo");
          info = readSignatureInfo(reader);
          break;
        case TT.SignatureValue:
          rank = advance(rank, 4, "SignatureValue");
          this.signedEnd = reader.start;
          this.signatureStart = reader.valueStart;
          this.signatureEnd = reader.end;
          break;
        default:
          checkUnknown(reader.type);
      }
    }
    if (!info) throw malformedPacket("it has no SignatureInfo");
    if (rank < 4) throw malformedPacket("it has no SignatureValue");
    this.signatureInfo = info;
  }

  /** As in ndn-cxx, whatever follows the known elements belongs to the application, whatever its type. */
  #readMetaInfo(reader: TlvReader): void {
    let more = reader.next();
    if (more && reader.type === TT.ContentType) {
      this.contentType = reader.number();
      if (this.contentType > MAX_CONTENT_TYPE) throw malformedPacket("ContentType is above 2^32 - 1");
      more = reader.next();
    }
    if (more && reader.type === TT.FreshnessPeriod) {
      this.freshnessPeriod = reader.number();
      more = reader.next();
    }
    if (more && reader.type === TT.FinalBlockId) {
      const inner = reader.enter();
      if (!inner.next()) throw malformedPacket("FinalBlockId is empty");
      this.finalBlockId = new Component(inner.type, inner.value);
    }
    while (reader.next());
  }
}
