import type { HmacKey, KeyAlgorithm, PrivateKey, PublicKey } from "@x/crypto";
import type { Name } from "@x/packet";
import type { KeyHandle, TpmBackend } from "./backend.js";
import { keyExists } from "./errors.js";
import { createSoftwareKey, softwareKeyHandle } from "./software-key.js";

/** Keys that last as long as this object. */
export class MemoryTpmBackend implements TpmBackend {
  /** Always `tpm-memory:`. */
  readonly locator: string = "tpm-memory:";
  readonly #keys = new Map<string, KeyHandle>();

  /** Undefined if there is no such key. */
  async getKey(name: Name): Promise<KeyHandle | undefined> {
    return this.#keys.get(name.id);
  }

  /** Makes a key pair, and keeps it under the name that `nameFor` gives. */
  createKey(algorithm: KeyAlgorithm, nameFor: (publicKey: PublicKey) => Name): Promise<KeyHandle> {
    return createSoftwareKey(this, algorithm, nameFor);
  }

  /** Keeps a key. A name that is taken gives `KEY_EXISTS`. */
  async importKey(name: Name, key: PrivateKey | HmacKey): Promise<KeyHandle> {
    if (this.#keys.has(name.id)) throw keyExists(name);
    const handle = softwareKeyHandle(key);
    this.#keys.set(name.id, handle);
    return handle;
  }

  /** An absent key is no error. */
  async deleteKey(name: Name): Promise<void> {
    this.#keys.delete(name.id);
  }
}
