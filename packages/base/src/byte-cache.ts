/** A generous guess at what a Map entry, its record and a typed array's header cost, beside the bytes themselves. */
const ENTRY_OVERHEAD = 400;

interface Entry<Value> {
  readonly value: Value;
  readonly bytes: number;
  readonly expires: number;
}

export interface ByteCacheLimits {
  readonly maxBytes: number;
  readonly maxEntries?: number;
}

/** A cache that is bounded in bytes, and drops its oldest entries to stay so. Setting a key makes it the newest. */
export class ByteCache<Value> {
  readonly #entries = new Map<string, Entry<Value>>();
  readonly #maxBytes: number;
  readonly #maxEntries: number;
  #bytes = 0;

  constructor({ maxBytes, maxEntries = Infinity }: ByteCacheLimits) {
    this.#maxBytes = maxBytes;
    this.#maxEntries = maxEntries;
  }

  get size(): number {
    return this.#entries.size;
  }

  /** What the entries weigh, with their keys and overhead. */
  get bytes(): number {
    return this.#bytes;
  }

  /** With `now`, an entry that has expired by then is dropped and not returned. */
  get(key: string, now = -Infinity): Value | undefined {
    const entry = this.#entries.get(key);
    if (entry === undefined || entry.expires > now) return entry?.value;
    this.delete(key);
    return undefined;
  }

  /** `bytes` is all the memory that the value keeps alive. A value too large for the whole cache is not kept. */
  set(key: string, value: Value, bytes: number, expires = Infinity): void {
    this.delete(key);
    const weight = bytes + 2 * key.length + ENTRY_OVERHEAD;
    if (!(weight <= this.#maxBytes)) return;
    this.#entries.set(key, { value, bytes: weight, expires });
    this.#bytes += weight;
    for (const oldest of this.#entries.keys()) {
      if (this.#bytes <= this.#maxBytes && this.#entries.size <= this.#maxEntries) break;
      this.delete(oldest);
    }
  }

  delete(key: string): boolean {
    this.#bytes -= this.#entries.get(key)?.bytes ?? 0;
    return this.#entries.delete(key);
  }

  /** Looks at every entry, so call it now and then, not for each packet. */
  dropExpired(now: number): void {
    for (const [key, { expires }] of this.#entries) if (expires <= now) this.delete(key);
  }

  clear(): void {
    this.#entries.clear();
    this.#bytes = 0;
  }

  /** Oldest first, expired ones included. */
  *entries(): IterableIterator<[string, Value]> {
    for (const [key, { value }] of this.#entries) yield [key, value];
  }
}
