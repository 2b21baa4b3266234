// TPM structures in their marshalled form, which is the same on every platform and in every version of tpm2-tss.
import { concatBytes } from "@x/base";
import { TpmError } from "@x/tpm-core";

export const EMPTY: Uint8Array = new Uint8Array();

export const u16 = (...values: number[]): Uint8Array => Uint8Array.from(values.flatMap((n) => [n >>> 8, n]));
export const u32 = (value: number): Uint8Array => u16(value >>> 16, value);
export const u64 = (value: bigint): Uint8Array =>
  concatBytes(u32(Number(value >> 32n)), u32(Number(value & 0xffffffffn)));

/** A TPM2B: the parts, after their size. */
export function sized(...parts: Uint8Array[]): Uint8Array {
  return concatBytes(u16(parts.reduce((sum, part) => sum + part.length, 0)), ...parts);
}

export class WireReader {
  #rest: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#rest = bytes;
  }

  bytes(size: number): Uint8Array {
    if (size > this.#rest.length) throw damaged("it is cut short");
    const taken = this.#rest.subarray(0, size);
    this.#rest = this.#rest.subarray(size);
    return taken;
  }

  uint(size: 1 | 2 | 4): number {
    return this.bytes(size).reduce((sum, byte) => sum * 256 + byte, 0);
  }

  u64(): bigint {
    return (BigInt(this.uint(4)) << 32n) | BigInt(this.uint(4));
  }

  /** The content of a TPM2B. */
  sized(): Uint8Array {
    return this.bytes(this.uint(2));
  }

  /** A TPML: a count, and that many items. */
  list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.uint(4); left > 0; left--) items.push(readItem());
    return items;
  }

  end(): void {
    if (this.#rest.length > 0) throw damaged("stray bytes follow it");
  }
}

/** The content of the one TPM2B that `bytes` consists of. */
export function contentOf(bytes: Uint8Array): Uint8Array {
  const reader = new WireReader(bytes);
  const content = reader.sized();
  reader.end();
  return content;
}

export function damaged(reason: string, cause?: unknown): TpmError {
  return new TpmError("MALFORMED_KEY", `the wrapped key or secret is damaged: ${reason}`, { cause });
}
