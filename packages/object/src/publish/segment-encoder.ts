import { sha256 } from "@x/crypto";
import { Component, Data, type Name, type Signer } from "@x/packet";
import { TT } from "@x/packet/internal";
import { TlvReader, TlvWriter, encodeInteger, encodeTlv, integerSize, tlvSize } from "@x/tlv";
import { DIGEST_SIZE } from "../manifest.js";
import { segmentName } from "../names.js";

/** A DigestSha256 SignatureInfo, and the header of its SignatureValue. */
const DIGEST_SEAL = [TT.SignatureInfo, 3, TT.SignatureType, 1, 0, TT.SignatureValue, DIGEST_SIZE];

/**
 * Encodes segments into a buffer of the caller's, because allocating one for each costs nearly as much as hashing it.
 * A segment's "seal" is its SignatureInfo and SignatureValue: with that and the content, it can be made again.
 */
export class SegmentEncoder {
  readonly #versioned: Name;
  readonly #freshnessPeriod: number;
  readonly #finalBlockId: Component;
  readonly #metaInfo: Uint8Array;
  readonly #blankSeal = Uint8Array.of(...DIGEST_SEAL, ...new Uint8Array(DIGEST_SIZE));

  constructor(versioned: Name, count: number, freshnessPeriod: number) {
    this.#versioned = versioned;
    this.#freshnessPeriod = freshnessPeriod;
    // On every segment, since ndnd reads it from the first.
    this.#finalBlockId = Component.segment(count - 1);
    this.#metaInfo = encodeTlv(
      TT.MetaInfo,
      freshnessPeriod > 0 ? encodeTlv(TT.FreshnessPeriod, encodeInteger(freshnessPeriod)) : undefined,
      encodeTlv(TT.FinalBlockId, this.#finalBlockId.wire),
    );
  }

  sizeOf(index: number, content: Uint8Array, seal: Uint8Array): number {
    return tlvSize(TT.Data, this.#lengthOf(index, content, seal));
  }

  /** Returns the packet, which is a view of the writer's buffer. */
  write(writer: TlvWriter, index: number, content: Uint8Array, seal: Uint8Array): Uint8Array {
    const start = writer.offset;
    writer.header(TT.Data, this.#lengthOf(index, content, seal));
    writer.header(TT.Name, this.#nameLength(index)).raw(this.#versioned.value).integer(TT.Segment, index);
    writer.raw(this.#metaInfo).element(TT.Content, content).raw(seal);
    return writer.bytes.subarray(start, writer.offset);
  }

  /** Writes a segment that has a digest for its signature. */
  writeWithDigest(buffer: Uint8Array, index: number, content: Uint8Array): { wire: Uint8Array; seal: Uint8Array } {
    const wire = this.write(new TlvWriter(buffer), index, content, this.#blankSeal);
    const signedStart = wire.length - this.#lengthOf(index, content, this.#blankSeal);
    const signedEnd = wire.length - tlvSize(TT.SignatureValue, DIGEST_SIZE);
    wire.set(sha256(wire.subarray(signedStart, signedEnd)), wire.length - DIGEST_SIZE);
    return { wire, seal: wire.slice(-this.#blankSeal.length) };
  }

  async sign(index: number, content: Uint8Array, signer: Signer): Promise<{ wire: Uint8Array; seal: Uint8Array }> {
    const name = segmentName(this.#versioned, index);
    const fields = { name, content, freshnessPeriod: this.#freshnessPeriod, finalBlockId: this.#finalBlockId };
    const { wire } = await Data.sign(fields, signer);
    const reader = TlvReader.single(wire, TT.Data, "a segment").enter();
    while (reader.next() && reader.type !== TT.SignatureInfo);
    return { wire, seal: wire.subarray(reader.start) };
  }

  #nameLength(index: number): number {
    return this.#versioned.value.length + tlvSize(TT.Segment, integerSize(index));
  }

  #lengthOf(index: number, content: Uint8Array, seal: Uint8Array): number {
    const name = tlvSize(TT.Name, this.#nameLength(index));
    return name + this.#metaInfo.length + tlvSize(TT.Content, content.length) + seal.length;
  }
}

/** Seals that were joined, each of which is two elements. */
export function splitSeals(record: Uint8Array): Uint8Array[] {
  const seals: Uint8Array[] = [];
  for (const reader = new TlvReader(record); reader.next();) {
    const { start } = reader;
    reader.next();
    seals.push(record.subarray(start, reader.end));
  }
  return seals;
}
