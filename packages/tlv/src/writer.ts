import { TlvError } from "@x/base";

function varNumberSize(n: number): number {
  return n < 253 ? 1 : n <= 0xffff ? 3 : 5;
}

/** The size of a whole element whose value has `length` bytes. */
export function tlvSize(type: number, length: number): number {
  return varNumberSize(type) + varNumberSize(length) + length;
}

/** The size of `n` as a NonNegativeInteger. */
export function integerSize(n: number | bigint): number {
  if (!(typeof n === "bigint" ? n < 2n ** 64n : Number.isSafeInteger(n)) || n < 0) {
    throw new TlvError("INVALID_ARGUMENT", `${String(n)} is not a whole number from 0 to 2^64 - 1`);
  }
  return n <= 0xff ? 1 : n <= 0xffff ? 2 : n <= 0xffffffff ? 4 : 8;
}

/** Writes elements front to back into a buffer that the caller has sized with `tlvSize`. */
export class TlvWriter {
  /** The buffer that is written to. */
  readonly bytes: Uint8Array;
  /** Where the next byte goes. */
  offset: number;

  /** Writes into `bytes` from `offset` on. Writing past its end is `LIMIT_EXCEEDED`. */
  constructor(bytes: Uint8Array, offset = 0) {
    this.bytes = bytes;
    this.offset = offset;
  }

  /** Writes an element's type and length. Its value must follow. */
  header(type: number, length: number): this {
    if (type !== type >>> 0 || type === 0 || length !== length >>> 0) {
      throw new TlvError("INVALID_ARGUMENT", `a TLV element cannot have type ${type} and length ${length}`);
    }
    this.#varNumber(type);
    this.#varNumber(length);
    return this;
  }

  /** Writes bytes as they are. */
  raw(bytes: Uint8Array): this {
    this.bytes.set(bytes, this.#take(bytes.length));
    return this;
  }

  /** Writes a whole element. */
  element(type: number, value: Uint8Array): this {
    return this.header(type, value.length).raw(value);
  }

  /** Writes an element that holds a NonNegativeInteger. */
  integer(type: number, n: number | bigint): this {
    const size = integerSize(n);
    this.header(type, size);
    writeUnsigned(this.bytes, this.#take(size), size, n);
    return this;
  }

  #varNumber(n: number): void {
    const size = varNumberSize(n);
    const at = this.#take(size);
    this.bytes[at] = size === 1 ? n : size === 3 ? 253 : 254;
    if (size > 1) writeUnsigned(this.bytes, at + 1, size - 1, n);
  }

  #take(size: number): number {
    const at = this.offset;
    if (at + size > this.bytes.length) throw new TlvError("LIMIT_EXCEEDED", "the TLV writer's buffer is full");
    this.offset = at + size;
    return at;
  }
}

/** Encodes one element whose value is the given parts, joined. Undefined parts are left out. */
export function encodeTlv(type: number, ...parts: readonly (Uint8Array | undefined)[]): Uint8Array {
  const length = parts.reduce((sum, part) => sum + (part?.length ?? 0), 0);
  const writer = new TlvWriter(new Uint8Array(tlvSize(type, length))).header(type, length);
  for (const part of parts) if (part) writer.raw(part);
  return writer.bytes;
}

/** Encodes a NonNegativeInteger in its shortest form, without type and length. */
export function encodeInteger(n: number | bigint): Uint8Array {
  const bytes = new Uint8Array(integerSize(n));
  writeUnsigned(bytes, 0, bytes.length, n);
  return bytes;
}

function writeUnsigned(bytes: Uint8Array, start: number, size: number, n: number | bigint): void {
  if (size === 8) {
    // In halves, since a DataView would move a small array out of the engine's heap, which is slow.
    writeUnsigned(bytes, start, 4, typeof n === "bigint" ? n >> 32n : Math.floor(n / 2 ** 32));
    writeUnsigned(bytes, start + 4, 4, typeof n === "bigint" ? n & 0xffffffffn : n >>> 0);
    return;
  }
  for (let at = start + size - 1, rest = Number(n); at >= start; at--, rest >>>= 8) bytes[at] = rest;
}
