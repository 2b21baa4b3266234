import { sha256, type OperationOptions } from "@x/crypto";
import { TlvReader } from "@x/tlv";
import { plainBytes } from "@x/tlv/internal";
import { settleInOrder, type BatchOptions } from "./batch.js";
import { Component } from "./component.js";
import { INSPECT, TT, checkPacketSize } from "./constants.js";
import { UnsignedData, type DataFields } from "./data-encoder.js";
import { advance, checkUnknown } from "./element-order.js";
import { malformedPacket, whileDecoding } from "./errors.js";
import { Name } from "./name.js";
import { readSignatureInfo, type SignatureInfo } from "./signature-info.js";
import type { Signer } from "./signer.js";
import { fromText, toText } from "./text-forms.js";

/** An immutable, signed Data packet. Its byte fields are views of `wire`: read them, never write to them. */
export class Data {
  readonly #wire: Uint8Array;
  readonly #name: Name;
  readonly #signatureInfo: SignatureInfo;
  #contentType = 0;
  #freshnessPeriod = 0;
  #finalBlockId: Component | undefined;
  // Offsets in the wire. Most callers need few of the views, so they are made on request.
  readonly #signedStart: number;
  readonly #signedEnd: number = 0;
  readonly #contentStart: number = 0;
  readonly #contentEnd: number = 0;
  readonly #signatureStart: number = 0;
  readonly #signatureEnd: number = 0;

  protected constructor(wire: Uint8Array) {
    checkPacketSize(wire.length);
    const reader = TlvReader.single(wire, TT.Data, "a Data packet").enter();
    if (!reader.next() || reader.type !== TT.Name) throw malformedPacket("it does not start with a Name");
    this.#wire = wire;
    this.#name = Name.read(reader);
    this.#signedStart = reader.start;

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
          this.#contentStart = reader.valueStart;
          this.#contentEnd = reader.end;
          break;
        case TT.SignatureInfo:
          rank = advance(rank, 3, "SignatureInfo");
          info = readSignatureInfo(reader);
          break;
        case TT.SignatureValue:
          rank = advance(rank, 4, "SignatureValue");
          this.#signedEnd = reader.start;
          this.#signatureStart = reader.valueStart;
          this.#signatureEnd = reader.end;
          break;
        default:
          checkUnknown(reader.type);
      }
    }
    if (!info) throw malformedPacket("it has no SignatureInfo");
    if (rank < 4) throw malformedPacket("it has no SignatureValue");
    this.#signatureInfo = info;
  }

  /** Reads a Data TLV. The packet borrows `wire`, so do not change those bytes afterwards. */
  static decode(wire: Uint8Array): Data {
    try {
      return new Data(plainBytes(wire));
    } catch (cause) {
      throw whileDecoding("Data packet", "MALFORMED_PACKET", cause);
    }
  }

  /** Reads a file's content: base64, PEM or raw TLV. */
  static parse(file: Uint8Array | string): Data {
    return Data.decode(fromText(file));
  }

  static async sign(fields: DataFields, signer: Signer, options?: OperationOptions): Promise<Data> {
    const unsigned = new UnsignedData(fields, signer);
    return Data.decode(unsigned.finish(await unsigned.sign(options)));
  }

  /** Signs a stream of packets on the thread pool, and yields each one's outcome in order. */
  static signAll(
    packets: Iterable<DataFields> | AsyncIterable<DataFields>,
    signer: Signer,
    options?: BatchOptions,
  ): AsyncGenerator<PromiseSettledResult<Data>, void, undefined> {
    return settleInOrder(packets, (fields) => Data.sign(fields, signer, { threadPool: true }), options);
  }

  get wire(): Uint8Array {
    return this.#wire;
  }

  get name(): Name {
    return this.#name;
  }

  get contentType(): number {
    return this.#contentType;
  }

  /** Milliseconds; 0 if the packet gives none. */
  get freshnessPeriod(): number {
    return this.#freshnessPeriod;
  }

  get finalBlockId(): Component | undefined {
    return this.#finalBlockId;
  }

  get content(): Uint8Array {
    return this.#wire.subarray(this.#contentStart, this.#contentEnd);
  }

  get signatureInfo(): SignatureInfo {
    return this.#signatureInfo;
  }

  get signatureValue(): Uint8Array {
    return this.#wire.subarray(this.#signatureStart, this.#signatureEnd);
  }

  /** The bytes that the signature covers, exactly as they arrived. */
  get signedPortion(): Uint8Array {
    return this.#wire.subarray(this.#signedStart, this.#signedEnd);
  }

  get implicitDigest(): Uint8Array {
    return sha256(this.#wire);
  }

  /** The name with the implicit digest as its last component. */
  get fullName(): Name {
    return this.#name.append(new Component(TT.ImplicitDigest, this.implicitDigest));
  }

  /** Base64 in 64 columns, as ndnsec writes it. */
  toText(): string {
    return toText(this.#wire);
  }

  /** @internal */
  [INSPECT](): string {
    return `${this.constructor.name}(${this.#name.toString()}, ${this.#wire.length} bytes)`;
  }

  /** As in ndn-cxx, whatever follows the known elements belongs to the application, whatever its type. */
  #readMetaInfo(reader: TlvReader): void {
    let more = reader.next();
    if (more && reader.type === TT.ContentType) {
      this.#contentType = reader.number();
      if (this.#contentType > 0xffffffff) throw malformedPacket("ContentType is above 2^32 - 1");
      more = reader.next();
    }
    if (more && reader.type === TT.FreshnessPeriod) {
      this.#freshnessPeriod = reader.number();
      more = reader.next();
    }
    if (more && reader.type === TT.FinalBlockId) {
      const inner = reader.enter();
      if (!inner.next()) throw malformedPacket("FinalBlockId is empty");
      this.#finalBlockId = new Component(inner.type, inner.value);
    }
    while (reader.next());
  }
}
