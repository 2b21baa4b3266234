import { ByteCache, SharedFetches } from "@x/base";
import { NacError } from "@x/nac-core";
import { aborted } from "@x/nac-core/internal";
import type { Name } from "@x/packet";

const MAX_LOADS = 1024;
/** No forwarder carries a larger Interest. */
const MAX_NAME_SIZE = 8800;

/** Room for `capacity` entries with names of the usual size. Senders choose the names, so long ones get fewer. */
export function cacheByName<Value>(capacity: number): ByteCache<Value> {
  return new ByteCache({ maxEntries: capacity, maxBytes: 64 * 1024 + 2048 * capacity });
}

/** The keys used last. Callers that want one key at one time share one load of it, and a failure is never kept. */
export class KeyCache<Key> {
  readonly #keys: ByteCache<Key>;
  readonly #loads = new SharedFetches<Key>(aborted);
  readonly #load: (name: Name, signal: AbortSignal) => Promise<Key>;
  /** The last key that was found. Content comes in runs under one key, and comparing beats making an id. */
  #last: { readonly name: Name; readonly key: Key } | undefined;

  constructor(capacity: number, load: (name: Name, signal: AbortSignal) => Promise<Key>) {
    this.#keys = cacheByName(capacity);
    this.#load = load;
  }

  get size(): number {
    return this.#keys.size;
  }

  find(name: Name): Key | undefined {
    if (this.#last?.name.equals(name)) return this.#last.key;
    const key = this.#keys.get(name.id);
    if (key) this.#keep(name.copy(), key);
    return key;
  }

  /** `signal` ends this caller's wait. The load itself ends when nobody waits for it. */
  async get(name: Name, signal: AbortSignal | undefined): Promise<Key> {
    if (name.value.length > MAX_NAME_SIZE) {
      throw new NacError("LIMIT_EXCEEDED", `a key's name may have ${MAX_NAME_SIZE} bytes, not ${name.value.length}`);
    }
    const known = this.find(name);
    if (known) return known;
    if (this.#loads.size >= MAX_LOADS && !this.#loads.has(name.id)) {
      throw new NacError("LIMIT_EXCEEDED", `${MAX_LOADS} keys are being fetched already; decrypt fewer at a time`);
    }
    return this.#loads.fetch(name.id, (shared) => this.#loadAndKeep(name.copy(), shared), signal);
  }

  /** Forgets every key and ends every load. */
  clear(): void {
    this.#keys.clear();
    this.#last = undefined;
    this.#loads.abortAll();
  }

  async #loadAndKeep(name: Name, signal: AbortSignal): Promise<Key> {
    const key = await this.#load(name, signal);
    if (!signal.aborted) this.#keep(name, key);
    return key;
  }

  #keep(name: Name, key: Key): void {
    // Only the name weighs here: the keys are of a few sizes, so their number bounds them.
    this.#keys.set(name.id, key, 0);
    this.#last = { name, key };
  }
}
