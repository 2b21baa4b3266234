/**
 * Where a manager or an encryptor keeps what must outlive it. Records are text, hold secrets, and never change.
 * A record has 1 MiB at most, or 2 MiB under a `SealedNacStore`.
 * Keys have 1 to 128 characters from `a-z`, `0-9` and `-`. Several managers and encryptors may share one store.
 */
export interface NacStore {
  /** The record, or undefined if there is none. */
  get(key: string): Promise<string | undefined>;
  /** Stores the record whole and durably, or answers false and changes nothing if the key is taken. Atomic. */
  add(key: string, record: string): Promise<boolean>;
  /** An absent key is no error. */
  delete(key: string): Promise<void>;
  /** The keys that start with `prefix`, in any order. */
  keys(prefix: string): Promise<string[]>;
  /** Removes what interrupted writes left outside the records. `moveNacStore` calls it, since that may hold keys. */
  removeLeftovers?(): Promise<void>;
}

/** A store that goes with its process, and takes the keys to all encrypted content with it. */
export class MemoryNacStore implements NacStore {
  readonly #records = new Map<string, string>();

  /** The record, or undefined if there is none. */
  async get(key: string): Promise<string | undefined> {
    return this.#records.get(key);
  }

  /** Stores the record, or answers false if the key is taken. */
  async add(key: string, record: string): Promise<boolean> {
    if (this.#records.has(key)) return false;
    this.#records.set(key, record);
    return true;
  }

  /** Removes the record, if there is one. */
  async delete(key: string): Promise<void> {
    this.#records.delete(key);
  }

  /** The keys that start with `prefix`. */
  async keys(prefix: string): Promise<string[]> {
    return [...this.#records.keys()].filter((key) => key.startsWith(prefix));
  }
}
