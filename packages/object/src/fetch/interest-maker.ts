import { randomBytes } from "@x/crypto";
import { Component, Interest, type Name } from "@x/packet";
import { TT } from "@x/packet/internal";
import { TlvWriter, integerSize, tlvSize } from "@x/tlv";

/** What an Interest asks for. */
export interface Wanted {
  readonly name: Name;
  /** A segment number that follows the name. */
  readonly segment?: number;
  readonly canBePrefix?: boolean;
  readonly mustBeFresh?: boolean;
}

const NONCE_SIZE = 4;
const SLAB_SIZE = 16 * 1024;

export function nameOf({ name, segment }: Wanted): Name {
  return segment === undefined ? name : name.append(Component.segment(segment));
}

/**
 * Makes Interests side by side in slabs of random bytes, which give each its Nonce. `Interest.create`, with its
 * allocations and its call for a Nonce, costs about as much as hashing the segment that comes back.
 */
export class InterestMaker {
  #slab = new TlvWriter(new Uint8Array());

  make({ name, segment, canBePrefix, mustBeFresh }: Wanted, lifetime: number): Interest {
    const nameLength = name.value.length + (segment === undefined ? 0 : tlvSize(TT.Segment, integerSize(segment)));
    const flags = (canBePrefix ? tlvSize(TT.CanBePrefix, 0) : 0) + (mustBeFresh ? tlvSize(TT.MustBeFresh, 0) : 0);
    const tail = tlvSize(TT.Nonce, NONCE_SIZE) + tlvSize(TT.InterestLifetime, integerSize(lifetime));
    const length = tlvSize(TT.Name, nameLength) + flags + tail;

    const writer = this.#roomFor(tlvSize(TT.Interest, length));
    const start = writer.offset;
    writer.header(TT.Interest, length).header(TT.Name, nameLength).raw(name.value);
    if (segment !== undefined) writer.integer(TT.Segment, segment);
    if (canBePrefix) writer.header(TT.CanBePrefix, 0);
    if (mustBeFresh) writer.header(TT.MustBeFresh, 0);
    writer.header(TT.Nonce, NONCE_SIZE).offset += NONCE_SIZE;
    writer.integer(TT.InterestLifetime, lifetime);
    return Interest.decode(writer.bytes.subarray(start, writer.offset));
  }

  #roomFor(size: number): TlvWriter {
    const { bytes, offset } = this.#slab;
    if (offset + size > bytes.length) this.#slab = new TlvWriter(randomBytes(Math.max(size, SLAB_SIZE)));
    return this.#slab;
  }
}
