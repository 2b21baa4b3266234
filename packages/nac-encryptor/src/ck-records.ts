// A content key is stored first in the clear, as "pending-…", if no KEK is at hand, and for good as "ck-…", under a KEK.
import { NacError, type NacStore } from "@x/nac-core";
import { Records, tagOf } from "@x/nac-core/internal";
import type { Name } from "@x/packet";
import type { Kek } from "./kek-source.js";

export const CK_SIZE = 32;

/** A content key under a KEK. It is stored unsigned, so that it outlives the producer's certificate. */
export interface WrappedKey {
  readonly kekName: Name;
  readonly payload: Uint8Array;
}

export class CkRecords {
  readonly #records: Records;
  readonly #accessPrefix: Name;
  /** Both prefixes count, or an encryptor for another dataset would hand these keys to its own members. */
  readonly #pendingPrefix: string;

  constructor(store: NacStore, accessPrefix: Name, ckPrefix: Name) {
    this.#records = new Records(store);
    this.#accessPrefix = accessPrefix;
    this.#pendingPrefix = `pending-${tagOf(accessPrefix, ckPrefix)}-`;
  }

  pendingKeyOf(name: Name): string {
    return this.#pendingPrefix + tagOf(name);
  }

  async pendingKeys(): Promise<string[]> {
    await this.#records.checkWhole();
    return this.#records.keys(this.#pendingPrefix);
  }

  /** Stores a new key: under the KEK if there is one, and otherwise as pending. */
  async create(name: Name, secret: Uint8Array, kek: Kek | undefined): Promise<void> {
    const added = await (kek
      ? this.#addWrapped(name, secret, kek)
      : this.#records.add(this.pendingKeyOf(name), { accessPrefix: this.#accessPrefix, name, secret }));
    if (!added) throw new NacError("STORE_IO", `the store did not take the new content key ${name.toString()}`);
  }

  /** Puts a pending key under the KEK. False if it had been published before, perhaps under another KEK. */
  async publish(pendingKey: string, kek: Kek): Promise<boolean> {
    const record = await this.#records.get(pendingKey);
    if (!record) return false;
    const [name, secret] = [record.name("name"), record.bytes("secret")];
    const belongs = record.name("accessPrefix").equals(this.#accessPrefix) && this.pendingKeyOf(name) === pendingKey;
    if (!belongs) throw record.damaged("it was written under another name");
    if (secret.length !== CK_SIZE) throw record.damaged("its key has the wrong size");
    const added = await this.#addWrapped(name, secret, kek);
    secret.fill(0);
    // The clear key goes only once its successor has been read back.
    if (!(await this.wrapped(name))) throw new NacError("STORE_IO", `the store lost the key ${name.toString()}`);
    await this.#records.delete(pendingKey);
    return added;
  }

  async wrapped(name: Name): Promise<WrappedKey | undefined> {
    const record = await this.#records.get(`ck-${tagOf(name)}`);
    if (!record) return undefined;
    if (!record.name("name").equals(name)) throw record.damaged("it was written under another name");
    return { kekName: record.name("kek"), payload: record.bytes("payload") };
  }

  async #addWrapped(name: Name, secret: Uint8Array, kek: Kek): Promise<boolean> {
    return this.#records.add(`ck-${tagOf(name)}`, { name, kek: kek.name, payload: await kek.key.encrypt(secret) });
  }
}
