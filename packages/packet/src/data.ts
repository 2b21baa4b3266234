import { plainBytes } from "@x/base";
import { sha256, type OperationOptions } from "@x/crypto";
import { settleInOrder, type BatchOptions } from "./batch.js";
import { Component } from "./component.js";
import { INSPECT, TT } from "./constants.js";
import { DecodedData } from "./data-decoder.js";
import { completeData, encodeSignedPortion, type DataFields } from "./data-encoder.js";
import { whileDecoding } from "./errors.js";
import type { Name } from "./name.js";
import { OWN_COPY, refuseSecondCopy } from "./second-copy.js";
import type { SignatureInfo } from "./signature-info.js";
import type { Signer } from "./signer.js";
import { fromText, toText } from "./text-forms.js";

/** An immutable, signed Data packet. Its byte fields are views of `wire`: read them, never write to them. */
export class Data {
  readonly #wire: Uint8Array;
  #decoded: DecodedData | undefined;
  #frozenInfo: SignatureInfo | undefined;

  /** A packet that was just encoded here is decoded only when a field is asked for; most are simply sent. */
  protected constructor(wire: Uint8Array, isOwn = false) {
    this.#wire = wire;
    this.#decoded = isOwn ? undefined : new DecodedData(wire);
  }

  /** Reads a Data TLV. The packet borrows `wire`, so do not change those bytes afterwards. */
  static decode(wire: Uint8Array): Data {
    try {
      return new Data(plainBytes(wire));
    } catch (cause) {
      refuseSecondCopy(wire);
      throw whileDecoding("Data packet", "MALFORMED_PACKET", cause);
    }
  }

  /** Reads a file's content: base64, PEM or raw TLV. */
  static parse(file: Uint8Array | string): Data {
    return Data.decode(fromText(file));
  }

  /** Encodes and signs a packet. */
  static async sign(fields: DataFields, signer: Signer, options?: OperationOptions): Promise<Data> {
    const signedPortion = encodeSignedPortion(fields, signer);
    const wire = completeData(signedPortion, await signer.sign(signedPortion, options));
    // Extensions are the caller's bytes, and only decoding shows whether they are sound.
    return fields.signatureExtensions || signer.signatureExtensions ? Data.decode(wire) : new Data(wire, true);
  }

  /** Signs a stream of packets on the thread pool, and yields each one's outcome in order. */
  static signAll(
    packets: Iterable<DataFields> | AsyncIterable<DataFields>,
    signer: Signer,
    options?: BatchOptions,
  ): AsyncGenerator<PromiseSettledResult<Data>, void, undefined> {
    return settleInOrder(packets, (fields) => Data.sign(fields, signer, { threadPool: true }), options);
  }

  /** The whole packet, as it is sent. */
  get wire(): Uint8Array {
    return this.#wire;
  }

  /** The name, without the implicit digest. */
  get name(): Name {
    return this.#fields.name;
  }

  /** One of `ContentType`, or an application's own number. */
  get contentType(): number {
    return this.#fields.contentType;
  }

  /** Milliseconds; 0 if the packet gives none. */
  get freshnessPeriod(): number {
    return this.#fields.freshnessPeriod;
  }

  /** The last component of the last segment's name, if the packet gives it. */
  get finalBlockId(): Component | undefined {
    return this.#fields.finalBlockId;
  }

  /** The payload. Empty if the packet has none. */
  get content(): Uint8Array {
    return this.#wire.subarray(this.#fields.contentStart, this.#fields.contentEnd);
  }

  /** What the packet says about its signature. */
  get signatureInfo(): SignatureInfo {
    return (this.#frozenInfo ??= Object.freeze(this.#fields.signatureInfo));
  }

  /** @internal */
  get unfrozenInfo(): SignatureInfo {
    return this.#fields.signatureInfo;
  }

  /** The signature's bytes. */
  get signatureValue(): Uint8Array {
    return this.#wire.subarray(this.#fields.signatureStart, this.#fields.signatureEnd);
  }

  /** The bytes that the signature covers, exactly as they arrived. */
  get signedPortion(): Uint8Array {
    return this.#wire.subarray(this.#fields.signedStart, this.#fields.signedEnd);
  }

  /** The SHA-256 of the whole packet, computed at each use. */
  get implicitDigest(): Uint8Array {
    return sha256(this.#wire);
  }

  /** The name with the implicit digest as its last component. */
  get fullName(): Name {
    return this.#fields.name.append(new Component(TT.ImplicitDigest, this.implicitDigest));
  }

  /** Base64 in 64 columns, as ndnsec writes it. */
  toText(): string {
    return toText(this.#wire);
  }

  /** @internal */
  [OWN_COPY](): void {}

  /** @internal */
  [INSPECT](): string {
    return `${this.constructor.name}(${this.#fields.name.toString()}, ${this.#wire.length} bytes)`;
  }

  get #fields(): DecodedData {
    return (this.#decoded ??= new DecodedData(this.#wire));
  }
}
