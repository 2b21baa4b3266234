import { messageOf } from "@x/base";
import { isSamePublicKey } from "@x/crypto/internal";
import type { Name } from "@x/packet";
import { SecurityV1Error } from "../errors.js";
import { IdentityCertificate } from "../identity-certificate.js";
import { toV1Uri } from "../names.js";

export type Level = "identity" | "key" | "certificate";

export interface Entry {
  readonly level: Level;
  readonly name: Name;
  /** A key's identity, or a certificate's key. */
  readonly parent: Name | undefined;
  /** A public key's DER, or a certificate's packet. */
  readonly data: Uint8Array;
  readonly isDefault: boolean;
  /** Where a database holds it, and how that spells its name. */
  readonly stored?: { readonly row: number; readonly uri: string };
}

export type Change =
  | { readonly op: "add" | "remove"; readonly entry: Entry }
  | { readonly op: "flag"; readonly entry: Entry; readonly isDefault: boolean }
  | { readonly op: "revoke"; readonly level: Level; readonly name: Name };

/** A row whose name cannot be read. */
export interface Damage {
  readonly level: Level;
  readonly name: string;
  readonly reason: string;
}

/** All the public part of a store, at one moment. v1 stores are small, and their names must be parsed to compare. */
export class Contents {
  readonly damage: Damage[] = [];
  readonly #entries: Record<Level, Map<string, Entry>> = {
    identity: new Map(),
    key: new Map(),
    certificate: new Map(),
  };
  readonly #revoked = new Set<string>();
  readonly #decoded = new WeakMap<Entry, IdentityCertificate>();

  find(level: Level, name: Name): Entry | undefined {
    return this.#entries[level].get(name.id);
  }

  get(level: Level, name: Name): Entry {
    const entry = this.find(level, name);
    if (entry) return entry;
    throw new SecurityV1Error("NOT_FOUND", `the v1 ${level} ${name.toString()} does not exist`);
  }

  /** In the order of their names. */
  list(level: Level, parent?: Name): Entry[] {
    const entries = [...this.#entries[level].values()].filter((entry) => !parent || entry.parent?.equals(parent));
    return entries.sort((a, b) => a.name.compare(b.name));
  }

  findDefault(level: Level, parent?: Name): Entry | undefined {
    return this.list(level, parent).find((entry) => entry.isDefault && !this.isRevoked(level, entry.name));
  }

  getDefault(level: Level, parent?: Name): Entry {
    const entry = this.findDefault(level, parent);
    if (entry) return entry;
    if (parent) this.get(level === "key" ? "identity" : "key", parent);
    const owner = parent?.toString() ?? "the v1 store";
    throw new SecurityV1Error("NO_DEFAULT", `${owner} has no default ${level}; create one or set one`);
  }

  isRevoked(level: Level, name: Name): boolean {
    return this.#revoked.size > 0 && this.#revoked.has(`${level} ${toV1Uri(name)}`);
  }

  /** A key's certificates. "None" is not said while any are unreadable: a bare key is trusted with no dates. */
  certificatesOf(keyName: Name): IdentityCertificate[] {
    const entries = this.list("certificate", keyName);
    const lost = entries.length === 0 && this.damage.find(({ level }) => level === "certificate");
    if (!lost) return entries.map((entry) => this.certificateOf(entry));
    throw new SecurityV1Error("STORE_CORRUPT", `cannot list the certificates of ${keyName.toString()}: ${lost.reason}`);
  }

  /** Decodes a stored certificate, and checks it against its row and its key's. */
  certificateOf(entry: Entry): IdentityCertificate {
    try {
      const certificate = this.#decoded.get(entry) ?? IdentityCertificate.decode(entry.data);
      const key = this.find("key", certificate.keyName);
      if (!certificate.name.equals(entry.name)) throw new Error(`it holds ${certificate.name.toString()}`);
      if (key && !isSamePublicKey(key.data, certificate.spki)) throw new Error("its key is stored with other bits");
      this.#decoded.set(entry, certificate);
      return certificate;
    } catch (cause) {
      const message = `the stored certificate ${entry.name.toString()} is damaged: ${messageOf(cause)}`;
      throw new SecurityV1Error("STORE_CORRUPT", message, { cause });
    }
  }

  /** The changes that make `entry` the only default among its siblings. */
  makeDefault(entry: Entry): Change[] {
    const others = this.list(entry.level, entry.parent).filter((other) => other.isDefault && other !== entry);
    const cleared = others.map((other): Change => ({ op: "flag", entry: other, isDefault: false }));
    const isNew = this.find(entry.level, entry.name) !== entry;
    return [
      ...cleared,
      isNew ? { op: "add", entry: { ...entry, isDefault: true } } : { op: "flag", entry, isDefault: true },
    ];
  }

  markRevoked(level: string, uri: string): void {
    this.#revoked.add(`${level} ${uri}`);
  }

  apply(change: Change): void {
    if (change.op === "revoke") return this.markRevoked(change.level, toV1Uri(change.name));
    const { entry } = change;
    const entries = this.#entries[entry.level];
    if (change.op === "remove") entries.delete(entry.name.id);
    else entries.set(entry.name.id, change.op === "flag" ? { ...entry, isDefault: change.isDefault } : entry);
  }
}
