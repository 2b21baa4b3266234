import { BoundedMap } from "@x/base";
import { PrivateKey, type KeyParams } from "@x/crypto";
import { isSamePublicKey } from "@x/crypto/internal";
import type { Clock, Name } from "@x/packet";
import { invalidArgument } from "../errors.js";
import { checkKeyName } from "../names.js";
import { checkKeys } from "../options.js";
import type { Change, Contents, Entry } from "./contents.js";
import * as plans from "./plans.js";
import { matchingKey, type Catalog, type PrivateKeys } from "./store.js";

/** What kind of v1 key to make. */
export interface GenerateKeyOptions {
  /** `ksk` is a key-signing key. The default, `dsk`, is a data-signing key. */
  readonly usage?: "ksk" | "dsk" | undefined;
  /** RSA or ECDSA. Default RSA of 2048 bits. */
  readonly params?: KeyParams | undefined;
  /** Makes it the default key of its identity. */
  readonly makeDefault?: boolean | undefined;
}

/** Keeps the two halves of each key in step: its row in the catalog, and its private key. */
export class KeyPairs {
  readonly #catalog: Catalog;
  readonly #keys: PrivateKeys;
  readonly #clock: Pick<Clock, "now">;
  readonly #loaded = new BoundedMap<string, PrivateKey>(256);

  constructor(catalog: Catalog, keys: PrivateKeys, clock: Pick<Clock, "now">) {
    this.#catalog = catalog;
    this.#keys = keys;
    this.#clock = clock;
  }

  async generate(identity: Name, options: GenerateKeyOptions): Promise<Name> {
    const misplaced = { type: "params.type", curve: "params.curve", bits: "params.bits" };
    checkKeys(options, "generateKey()", ["usage", "params", "makeDefault"], misplaced);
    const { usage = "dsk", params = { type: "rsa" }, makeDefault = false } = options;
    const nameAt = (id: number): Name => checkKeyName(identity.append(`${usage}-${id}`));
    let id = Math.floor(this.#clock.now() / 1000);
    nameAt(id);
    const key = await PrivateKey.generate(params);
    for (; ; id++) {
      const contents = await this.#catalog.read();
      const name = nameAt(id);
      if (contents.find("key", name) || contents.isRevoked("key", name)) continue;
      if (await this.add(name, key, makeDefault)) return name;
    }
  }

  /** False if the name is taken. The private key goes first, so that a crash leaves at worst a file that nothing refers to. */
  async add(name: Name, key: PrivateKey, makeDefault: boolean): Promise<boolean> {
    if (key.type === "ed25519") throw invalidArgument("security v1 has RSA and ECDSA keys only");
    const entry = plans.keyEntry(name, key.publicKey.spki);
    const plan = (contents: Contents): Change[] => plans.addKey(contents, entry, makeDefault);
    plan(await this.#catalog.read());
    if (!(await this.#keys.add(name, key))) return false;
    await this.#catalog.update(plan).catch(async (error: unknown) => {
      const listed = await this.#catalog.read().then(
        (contents) => contents.find("key", name),
        () => entry,
      );
      if (!listed) await this.#keys.delete(entry).catch(() => undefined);
      throw error;
    });
    return true;
  }

  async privateKey(entry: Entry): Promise<PrivateKey> {
    const cached = this.#loaded.get(entry.name.id);
    if (cached && isSamePublicKey(cached.publicKey.spki, entry.data)) return cached;
    const key = await matchingKey(this.#keys, entry);
    this.#loaded.set(entry.name.id, key);
    return key;
  }

  /** Deletes the private halves of keys whose rows are gone. One failure does not stop the others. */
  async erase(entries: readonly Entry[]): Promise<void> {
    this.#loaded.clear();
    const outcomes = await Promise.allSettled(entries.map((entry) => this.#keys.delete(entry)));
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }
}
