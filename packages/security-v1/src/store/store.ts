import type { PrivateKey } from "@x/crypto";
import { isSamePublicKey } from "@x/crypto/internal";
import type { Name } from "@x/packet";
import { SecurityV1Error } from "../errors.js";
import { Contents, type Change, type Entry } from "./contents.js";

/** The public part of a store. */
export interface Catalog {
  read(): Promise<Contents>;
  /** Plans and makes changes in one transaction. `plan` may be run more than once. */
  update(plan: (contents: Contents) => readonly Change[]): Promise<void>;
  close(): Promise<void>;
}

/** The private part of a store. */
export interface PrivateKeys {
  get(key: Entry): Promise<PrivateKey>;
  /** False, and nothing is changed, if the name is taken. */
  add(name: Name, key: PrivateKey): Promise<boolean>;
  delete(key: Entry): Promise<void>;
}

/** The private half of a listed key, which must fit the public half. */
export async function matchingKey(keys: PrivateKeys, entry: Entry): Promise<PrivateKey> {
  const key = await keys.get(entry);
  if (isSamePublicKey(key.publicKey.spki, entry.data)) return key;
  const message = `the key ${entry.name.toString()} is damaged: its private key does not fit its stored public key`;
  throw new SecurityV1Error("KEY_MISMATCH", message);
}

export class MemoryCatalog implements Catalog {
  #contents: Contents | undefined = new Contents();

  async read(): Promise<Contents> {
    if (this.#contents) return this.#contents;
    throw new SecurityV1Error("STORE_CLOSED", "the identity manager has been closed");
  }

  async update(plan: (contents: Contents) => readonly Change[]): Promise<void> {
    const contents = await this.read();
    for (const change of plan(contents)) contents.apply(change);
  }

  async close(): Promise<void> {
    this.#contents = undefined;
  }
}

export class MemoryKeys implements PrivateKeys {
  readonly #keys = new Map<string, PrivateKey>();

  async get({ name }: Entry): Promise<PrivateKey> {
    const key = this.#keys.get(name.id);
    if (key) return key;
    throw new SecurityV1Error("KEY_NOT_FOUND", `there is no private key for ${name.toString()}`);
  }

  async add(name: Name, key: PrivateKey): Promise<boolean> {
    if (this.#keys.has(name.id)) return false;
    this.#keys.set(name.id, key);
    return true;
  }

  async delete({ name }: Entry): Promise<void> {
    this.#keys.delete(name.id);
  }
}
