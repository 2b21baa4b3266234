import { PublicKey } from "@x/crypto";
import { isSamePublicKey } from "@x/crypto/internal";
import { Name, isKeyName, type Certificate, type NameLike } from "@x/packet";
import { PibError, checkKeys } from "./errors.js";
import { Identity, Key, certificateOf, getEntry, sortedByName } from "./handles.js";
import { parentName, type PibChange, type PibEntry, type PibLevel, type PibStore } from "./store.js";

/** Whether an added item becomes the default. */
export interface DefaultOptions {
  /**
   * Makes the new item the default, and those above it up to this level: `"identity"` changes all the defaults that
   * lead to it. Without this, an item becomes the default only where there is none.
   */
  readonly makeDefault?: PibLevel | undefined;
}

/** The options of `Pib.addKey()`. */
export interface AddKeyOptions extends DefaultOptions {
  /** Added in the same transaction. */
  readonly certificates?: readonly Certificate[] | undefined;
}

/** One identity with all that is under it, as `Pib.tree` read it. */
export interface IdentityNode {
  /** The identity. */
  readonly identity: Identity;
  /** Whether it is the PIB's default identity. */
  readonly isDefault: boolean;
  /** Its keys, in the order of their names. */
  readonly keys: readonly KeyNode[];
}

/** One key with its certificates, as `Pib.tree` read it. */
export interface KeyNode {
  /** The key. */
  readonly key: Key;
  /** Whether it is its identity's default key. */
  readonly isDefault: boolean;
  /** Each one's `data` is the packet, not decoded yet, so that one damaged certificate does not hide the rest. */
  readonly certificates: readonly PibEntry[];
}

const LEVELS: readonly PibLevel[] = ["certificate", "key", "identity"];
const NO_DATA = new Uint8Array();

/** The public information base. To keep private keys in step with it, make changes through a `KeyChain`. */
export class Pib implements AsyncDisposable {
  readonly #store: PibStore;

  /** The PIB owns the store from here on, and closes it. */
  constructor(store: PibStore) {
    this.#store = store;
  }

  /** Where the PIB is, as `scheme:location`. */
  get locator(): string {
    return this.#store.locator;
  }

  /** The locator's scheme, such as `pib-sqlite3`. */
  get scheme(): string {
    return this.locator.split(":", 1)[0]!;
  }

  /** The locator of the TPM that holds this PIB's private keys. */
  tpmLocator(): Promise<string | undefined> {
    return this.#store.tpmLocator();
  }

  /** Records the TPM's locator, unless one is recorded already. Returns the one that is recorded now. */
  async bindTpm(locator: string): Promise<string> {
    await this.#store.apply([{ op: "bindTpm", locator }]);
    return (await this.tpmLocator()) ?? locator;
  }

  /** In the order of their names. */
  async identities(): Promise<Identity[]> {
    return sortedByName(await this.#store.list("identity")).map((entry) => new Identity(this.#store, entry));
  }

  /** Everything, in the order of names, at a cost that is linear in the size of the PIB. */
  async tree(): Promise<IdentityNode[]> {
    const identities = sortedByName(await this.#store.list("identity"));
    const keys = byParent(await this.#store.list("key"));
    const certificates = byParent(await this.#store.list("certificate"));
    return identities.map((identity) => ({
      identity: new Identity(this.#store, identity),
      isDefault: identity.isDefault,
      keys: (keys.get(identity.name.id) ?? []).map((key) => ({
        key: new Key(this.#store, key),
        isDefault: key.isDefault,
        certificates: certificates.get(key.name.id) ?? [],
      })),
    }));
  }

  /** Whether the item exists. */
  async has(level: PibLevel, name: NameLike): Promise<boolean> {
    return (await this.#store.get(checkLevel(level), Name.from(name))) !== undefined;
  }

  /** The identity of this name. Fails with `NOT_FOUND` if there is none. */
  async identity(name: NameLike): Promise<Identity> {
    return new Identity(this.#store, await getEntry(this.#store, "identity", Name.from(name)));
  }

  /** The key of this name. Fails with `NOT_FOUND` if there is none. */
  async key(name: NameLike): Promise<Key> {
    return new Key(this.#store, await getEntry(this.#store, "key", Name.from(name)));
  }

  /** The certificate of this name. Fails with `NOT_FOUND` if there is none. */
  async certificate(name: NameLike): Promise<Certificate> {
    return certificateOf(await getEntry(this.#store, "certificate", Name.from(name)));
  }

  /** The identity that signs when none is named. Fails with `NO_DEFAULT` if there is none. */
  async defaultIdentity(): Promise<Identity> {
    const entry = await this.#store.getDefault("identity");
    if (!entry) throw new PibError("NO_DEFAULT", "there is no default identity; create one or set one");
    return new Identity(this.#store, entry);
  }

  /** Adds an identity without keys. One that exists is left as it is. */
  async addIdentity(name: NameLike): Promise<Identity> {
    await this.#store.apply([{ op: "put", level: "identity", name: Name.from(name), data: NO_DATA }]);
    return this.identity(name);
  }

  /** Adds a key, with its identity if that is new, in one transaction. A key never changes its public key. */
  async addKey(name: NameLike, publicKey: PublicKey | Uint8Array, options: AddKeyOptions = {}): Promise<Key> {
    checkKeys("addKey()", options, ["certificates", "makeDefault"]);
    const keyName = Name.from(name);
    if (!isKeyName(keyName)) {
      throw new PibError("INVALID_ARGUMENT", `${keyName.toString()} is not a key name, <identity>/KEY/<id>`);
    }
    const given = (publicKey instanceof PublicKey ? publicKey : PublicKey.fromSpki(publicKey)).spki;
    // The stored form of the same key may spell out its curve.
    const stored = (await this.#store.get("key", keyName))?.data;
    const data = stored && isSamePublicKey(stored, given) ? stored : given;
    await this.#store.apply([
      { op: "put", level: "identity", name: parentName(keyName), data: NO_DATA },
      { op: "put", level: "key", name: keyName, data },
      ...(options.certificates ?? []).map((certificate) => putCertificate(certificate, keyName, data)),
      ...defaultChanges("key", keyName, options),
    ]);
    return new Key(this.#store, { name: keyName.copy(), data, isDefault: false });
  }

  /** Adds a certificate to its key, which must exist. One of the same name is overwritten. */
  async addCertificate(certificate: Certificate, options: DefaultOptions = {}): Promise<void> {
    checkKeys("addCertificate()", options, ["makeDefault"]);
    const key = await getEntry(this.#store, "key", certificate.keyName);
    await this.#store.apply([
      putCertificate(certificate, key.name, key.data),
      ...defaultChanges("certificate", certificate.name, options),
    ]);
  }

  /** Makes an item the default among its siblings. The levels above it stay as they are. */
  async setDefault(level: PibLevel, name: NameLike): Promise<void> {
    await this.#store.apply([{ op: "setDefault", level: checkLevel(level), name: Name.from(name) }]);
  }

  /** Removes an item with all that is under it. An absent one is no error. */
  async remove(level: PibLevel, name: NameLike): Promise<void> {
    await this.#store.apply([{ op: "remove", level: checkLevel(level), name: Name.from(name) }]);
  }

  /** Removes everything, the TPM locator too. A store on disk is copied first; the result says where to. */
  async reset(): Promise<string | undefined> {
    const backup = await this.#store.backup?.();
    await this.#store.apply([{ op: "reset" }]);
    return backup;
  }

  /** Closes the store. */
  async close(): Promise<void> {
    await this.#store.close?.();
  }

  /** The same as `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

function checkLevel(level: PibLevel): PibLevel {
  if (LEVELS.includes(level)) return level;
  throw new PibError("INVALID_ARGUMENT", `unknown level ${level}; use identity, key or certificate`);
}

function putCertificate(certificate: Certificate, keyName: Name, spki: Uint8Array): PibChange {
  const { name, wire } = certificate;
  if (!certificate.keyName.equals(keyName) || !isSamePublicKey(certificate.content, spki)) {
    const message = `the certificate ${name.toString()} is for another key than the stored ${keyName.toString()}`;
    throw new PibError("KEY_MISMATCH", message);
  }
  return { op: "put", level: "certificate", name, data: wire };
}

function defaultChanges(from: PibLevel, name: Name, { makeDefault }: DefaultOptions): PibChange[] {
  if (makeDefault === undefined) return [];
  return LEVELS.slice(LEVELS.indexOf(from), LEVELS.indexOf(checkLevel(makeDefault)) + 1).map((level, steps) => ({
    op: "setDefault",
    level,
    name: name.slice(0, name.length - 2 * steps),
  }));
}

function byParent(entries: PibEntry[]): Map<string, PibEntry[]> {
  const groups = new Map<string, PibEntry[]>();
  for (const entry of entries) {
    const { id } = parentName(entry.name);
    const group = groups.get(id);
    if (group) group.push(entry);
    else groups.set(id, [entry]);
  }
  for (const group of groups.values()) sortedByName(group);
  return groups;
}
