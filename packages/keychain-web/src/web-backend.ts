import { messageOf, toHex } from "@x/base";
import { PublicKey, type HmacKey, type KeyAlgorithm, type PrivateKey } from "@x/crypto";
import type { Name } from "@x/packet";
import { TpmError, type KeyHandle, type TpmBackend } from "@x/tpm-core";
import type { Database } from "./database.js";
import { generateKey, handleFor, lockIn, type StoredKey } from "./web-keys.js";

/** Non-extractable WebCrypto keys in IndexedDB. */
export class WebTpmBackend implements TpmBackend {
  readonly locator: string;
  readonly #database: Database;

  constructor(database: Database) {
    this.locator = `tpm-web:${database.name}`;
    this.#database = database;
  }

  async getKey(name: Name): Promise<KeyHandle | undefined> {
    const key = await this.#use(name, this.#database.get<StoredKey>("keys", toHex(name.wire)));
    return key && handleFor(key);
  }

  async createKey(algorithm: KeyAlgorithm, nameFor: (publicKey: PublicKey) => Name): Promise<KeyHandle> {
    const key = await generateKey(algorithm);
    return this.#add(nameFor(PublicKey.fromSpki(key.spki)), key);
  }

  async importKey(name: Name, key: PrivateKey | HmacKey): Promise<KeyHandle> {
    return this.#add(name, await lockIn(key));
  }

  async deleteKey(name: Name): Promise<void> {
    await this.#use(
      name,
      this.#database.transact("keys", "readwrite", (keys) => keys.delete(toHex(name.wire))),
    );
  }

  async close(): Promise<void> {
    this.#database.close();
  }

  async #add(name: Name, key: StoredKey): Promise<KeyHandle> {
    await this.#use(
      name,
      this.#database.transact("keys", "readwrite", (keys) => keys.add(key, toHex(name.wire))),
    );
    return handleFor(key);
  }

  #use<Result>(name: Name, operation: Promise<Result>): Promise<Result> {
    return operation.catch((cause: unknown) => {
      const subject = `the private key ${name.toString()}`;
      if ((cause as Error).name === "ConstraintError") throw new TpmError("KEY_EXISTS", `${subject} exists already`);
      throw new TpmError("TPM_IO", `IndexedDB failed on ${subject}: ${messageOf(cause)}`, { cause });
    });
  }
}
