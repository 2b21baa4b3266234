import { TlvError } from "@x/base";

/** How deep `TlvReader.enter` goes. NDN packets use four levels. */
export const MAX_TLV_DEPTH = 32;

/** Whether a decoder that does not know this type must refuse the packet rather than skip the element. */
export function isCriticalType(type: number): boolean {
  return type <= 31 || type % 2 === 1;
}

/**
 * A cursor over consecutive TLV elements. It copies nothing: `value` and `wire` are views of the input.
 *
 * @example
 * for (const reader = new TlvReader(bytes); reader.next(); ) console.log(reader.type, reader.value);
 */
export class TlvReader {
  /** The whole input. */
  readonly bytes: Uint8Array;
  /** The current element's type. */
  type = 0;
  /** The offset in `bytes` of the current element. */
  start: number;
  /** The offset in `bytes` of the current element's value. */
  valueStart: number;
  /** The offset in `bytes` of the first byte after the current element. */
  end: number;
  readonly #limit: number;
  #depth = 0;

  /** Reads `bytes` from `start` up to `end`. Call `next` to reach the first element. */
  constructor(bytes: Uint8Array, start = 0, end: number = bytes.length) {
    this.bytes = bytes;
    this.start = this.valueStart = this.end = start;
    this.#limit = Math.min(end, bytes.length);
  }

  /** A reader on the one element of the given type that `bytes` must consist of. `what` names it in errors. */
  static single(bytes: Uint8Array, type: number, what: string): TlvReader {
    if (bytes.length === 0) throw malformed(`expected ${what}, but there are no bytes`);
    const reader = new TlvReader(bytes);
    reader.next();
    if (reader.type !== type) throw malformed(`expected ${what} (TLV type ${type}), but found type ${reader.type}`);
    if (reader.end !== bytes.length) throw malformed(`${bytes.length - reader.end} stray bytes follow ${what}`);
    return reader;
  }

  /** Moves to the next element; false at the end of the input. */
  next(): boolean {
    if (this.end >= this.#limit) return false;
    this.start = this.valueStart = this.end;
    const type = this.#varNumber();
    const length = this.#varNumber();
    if (type === 0 || type > 0xffffffff) throw malformed(`TLV type ${type} at byte ${this.start} is out of range`);
    const left = this.#limit - this.valueStart;
    if (length > left) {
      throw malformed(`TLV type ${type} at byte ${this.start} is cut short: it has ${left} of its ${length} bytes`);
    }
    this.type = type;
    this.end = this.valueStart + length;
    return true;
  }

  /** The size of the current element's value. */
  get length(): number {
    return this.end - this.valueStart;
  }

  /** The current element's value. */
  get value(): Uint8Array {
    return this.bytes.subarray(this.valueStart, this.end);
  }

  /** The current element with its type and length. */
  get wire(): Uint8Array {
    return this.bytes.subarray(this.start, this.end);
  }

  /** A reader over the elements inside the current one. */
  enter(): TlvReader {
    if (this.#depth >= MAX_TLV_DEPTH) {
      throw new TlvError("LIMIT_EXCEEDED", `TLV elements are nested more than ${MAX_TLV_DEPTH} deep`);
    }
    const inner = new TlvReader(this.bytes, this.valueStart, this.end);
    inner.#depth = this.#depth + 1;
    return inner;
  }

  /** The value as a NonNegativeInteger, rounded above 2^53. */
  number(): number {
    this.#checkIntegerSize();
    return readUnsigned(this.bytes, this.valueStart, this.end);
  }

  /** The value as an exact NonNegativeInteger. */
  bigint(): bigint {
    this.#checkIntegerSize();
    return decodeInteger(this.value);
  }

  #checkIntegerSize(): void {
    if (!isIntegerSize(this.length)) {
      throw malformed(`the number in TLV type ${this.type} has ${this.length} bytes; it must have 1, 2, 4 or 8`);
    }
  }

  #varNumber(): number {
    const at = this.valueStart;
    const first = this.bytes[at] ?? 0;
    const end = first < 253 ? at + 1 : at + 1 + (1 << (first - 252));
    if (end > this.#limit) throw malformed(`the TLV header at byte ${this.start} is cut short`);
    this.valueStart = end;
    return first < 253 ? first : readUnsigned(this.bytes, at + 1, end);
  }
}

/** Whether a NonNegativeInteger may have this many bytes. */
export function isIntegerSize(size: number): boolean {
  return size === 1 || size === 2 || size === 4 || size === 8;
}

/** Reads a NonNegativeInteger of 1, 2, 4 or 8 bytes. */
export function decodeInteger(bytes: Uint8Array): bigint {
  if (!isIntegerSize(bytes.length)) throw malformed(`a number has ${bytes.length} bytes; it must have 1, 2, 4 or 8`);
  return bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
}

function readUnsigned(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at++) sum = sum * 256 + bytes[at]!;
  return sum;
}

function malformed(message: string): TlvError {
  return new TlvError("MALFORMED_TLV", message);
}
