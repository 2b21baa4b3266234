/**
 * Where a manager or an encryptor keeps what must outlive it. Records are text, hold secrets, and never change.
 * Keys have 1 to 128 characters from `a-z`, `0-9` and `-`. Several managers and encryptors may share one store.
 */
export interface NacStore {
  get(key: string): Promise<string | undefined>;
  /** Stores the record whole and durably, or answers false and changes nothing if the key is taken. Atomic. */
  add(key: string, record: string): Promise<boolean>;
  /** An absent key is no error. */
  delete(key: string): Promise<void>;
  /** The keys that start with `prefix`, in any order. */
  keys(prefix: string): Promise<string[]>;
}

/** A store that goes with its process, and takes the keys to all encrypted content with it. */
export class MemoryNacStore implements NacStore {
  readonly #records = new Map<string, string>();

  async get(key: string): Promise<string | undefined> {
    return this.#records.get(key);
  }

  async add(key: string, record: string): Promise<boolean> {
    if (this.#records.has(key)) return false;
    this.#records.set(key, record);
    return true;
  }

  async delete(key: string): Promise<void> {
    this.#records.delete(key);
  }

  async keys(prefix: string): Promise<string[]> {
    return [...this.#records.keys()].filter((key) => key.startsWith(prefix));
  }
}
