import { messageOf } from "@x/base";
import { PublicKey, type KeyAlgorithm } from "@x/crypto";
import { Certificate, Name, type NameLike } from "@x/packet";
import { PibError, notFound } from "./errors.js";
import { PARENT_LEVEL, parentName, type PibEntry, type PibLevel, type PibStore } from "./store.js";

/** An identity in a PIB. Each call reads the store, and fails with `NOT_FOUND` once the identity is removed. */
export class Identity {
  /** The identity's name. */
  readonly name: Name;
  readonly #store: PibStore;

  /** @internal */
  constructor(store: PibStore, { name }: PibEntry) {
    this.#store = store;
    this.name = name;
  }

  /** Whether this is the PIB's default identity. */
  async isDefault(): Promise<boolean> {
    return (await getEntry(this.#store, "identity", this.name)).isDefault;
  }

  /** In the order of their names. */
  async keys(): Promise<Key[]> {
    return (await childrenOf(this.#store, "key", this.name)).map((entry) => new Key(this.#store, entry));
  }

  /** One of this identity's keys, by its full name. */
  async key(name: NameLike): Promise<Key> {
    return new Key(this.#store, await childOf(this.#store, "key", this.name, Name.from(name)));
  }

  /** The key that signs for this identity. Fails with `NO_DEFAULT` if there is none. */
  async defaultKey(): Promise<Key> {
    return new Key(this.#store, await defaultOf(this.#store, "key", this.name));
  }

  /** The default certificate of the default key. Fails with `NO_DEFAULT` if either is missing. */
  async defaultCertificate(): Promise<Certificate> {
    return (await this.defaultKey()).defaultCertificate();
  }
}

/** The public half of a key in a PIB. Each call reads the store, and fails with `NOT_FOUND` once the key is removed. */
export class Key {
  /** `<identity>/KEY/<id>`. */
  readonly name: Name;
  /** The DER SubjectPublicKeyInfo, as it is stored. */
  readonly spki: Uint8Array;
  readonly #store: PibStore;
  #publicKey: PublicKey | undefined;

  /** @internal */
  constructor(store: PibStore, { name, data }: PibEntry) {
    this.#store = store;
    this.name = name;
    this.spki = data;
  }

  /** The name of the identity that the key belongs to. */
  get identity(): Name {
    return parentName(this.name);
  }

  /** Throws a CryptoError for a key of an unknown type. */
  get publicKey(): PublicKey {
    return (this.#publicKey ??= PublicKey.fromSpki(this.spki));
  }

  /** Undefined for a key of an unknown type, which another tool may have stored. */
  get algorithm(): KeyAlgorithm | undefined {
    try {
      return this.publicKey.algorithm;
    } catch {
      return undefined;
    }
  }

  /** Whether this is its identity's default key. */
  async isDefault(): Promise<boolean> {
    return (await getEntry(this.#store, "key", this.name)).isDefault;
  }

  /** In the order of their names. */
  async certificates(): Promise<Certificate[]> {
    return (await childrenOf(this.#store, "certificate", this.name)).map(certificateOf);
  }

  /** One of this key's certificates, by its full name. */
  async certificate(name: NameLike): Promise<Certificate> {
    return certificateOf(await childOf(this.#store, "certificate", this.name, Name.from(name)));
  }

  /** The certificate that goes with this key. Fails with `NO_DEFAULT` if there is none. */
  async defaultCertificate(): Promise<Certificate> {
    return certificateOf(await defaultOf(this.#store, "certificate", this.name));
  }
}

export function certificateOf({ name, data }: PibEntry): Certificate {
  try {
    return Certificate.decode(data);
  } catch (cause) {
    const message = `the stored certificate ${name.toString()} is damaged (${messageOf(cause)}); delete it`;
    throw new PibError("PIB_CORRUPT", message, { cause });
  }
}

export async function getEntry(store: PibStore, level: PibLevel, name: Name): Promise<PibEntry> {
  const entry = await store.get(level, name);
  if (!entry) throw notFound(level, name);
  return entry;
}

export function sortedByName(entries: PibEntry[]): PibEntry[] {
  return entries.sort((a, b) => a.name.compare(b.name));
}

type ChildLevel = Exclude<PibLevel, "identity">;

async function childrenOf(store: PibStore, level: ChildLevel, parent: Name): Promise<PibEntry[]> {
  const entries = await store.list(level, parent);
  if (entries.length === 0) await getEntry(store, PARENT_LEVEL[level], parent);
  return sortedByName(entries);
}

async function childOf(store: PibStore, level: ChildLevel, parent: Name, name: Name): Promise<PibEntry> {
  if (parentName(name).equals(parent)) return getEntry(store, level, name);
  throw new PibError("INVALID_ARGUMENT", `${name.toString()} is not a ${level} of ${parent.toString()}`);
}

async function defaultOf(store: PibStore, level: ChildLevel, parent: Name): Promise<PibEntry> {
  const entry = await store.getDefault(level, parent);
  if (entry) return entry;
  await getEntry(store, PARENT_LEVEL[level], parent);
  throw new PibError("NO_DEFAULT", `${parent.toString()} has no default ${level}; add one or set one`);
}
