import { codeOf } from "@x/base";
import { isSamePublicKey } from "@x/crypto/internal";
import type { KeyChain } from "@x/keychain";
import type { Name } from "@x/packet";
import { XsecError } from "@x/tlv";
import { SecurityV1Error } from "./errors.js";
import { migratedName } from "./names.js";
import { checkKeys } from "./options.js";
import type { Contents, Entry } from "./store/contents.js";
import { KeyFiles } from "./store/key-files.js";
import { SqlCatalog, storeDirectory } from "./store/sql-catalog.js";
import { matchingKey } from "./store/store.js";

/** What `migrateV1` reads, and whether it writes. */
export interface MigrateOptions {
  /** The folder of the v1 store. Default `~/.ndn`. */
  readonly from?: string | undefined;
  /** Reports what would be done, and changes nothing. */
  readonly dryRun?: boolean | undefined;
}

/** What became of one v1 key. */
export interface MigratedKey {
  /** Its v1 name. */
  readonly from: Name;
  /** `<identity>/KEY/<v1 key id>`. */
  readonly to: Name;
  /** `present`: the key chain had it already. `revoked`: it was left behind. */
  readonly status: "migrated" | "present" | "revoked";
}

/** A certificate that someone else signed. Only that issuer can make its v2 successor. */
export interface CertificateToReissue {
  /** Its v1 name. */
  readonly certificate: Name;
  /** Its KeyLocator. */
  readonly issuer: Name | undefined;
  /** The v2 key to make a signing request for. */
  readonly key: Name;
}

/** Something that could not be carried over. */
export interface MigrationProblem {
  /** The identity, key or certificate, as far as its name can be read. */
  readonly name: string;
  /** The code of the error behind it. */
  readonly code: string;
  /** What went wrong. */
  readonly message: string;
}

/** What a migration did, or with `dryRun` would do. */
export interface MigrationReport {
  /** The folder that was read. */
  readonly from: string;
  /** The identities that are new to the key chain. */
  readonly identities: Name[];
  /** Each key, and what became of it. */
  readonly keys: MigratedKey[];
  /** What became a default because the key chain had none. */
  readonly defaults: {
    /** What kind of default it is. */
    readonly level: "identity" | "key";
    /** Its v2 name. */
    readonly name: Name;
  }[];
  /** The certificates that their issuers must make again. */
  readonly reissue: CertificateToReissue[];
  /** Private key files that no row of the database names. They are not migrated. */
  readonly unlistedFiles: string[];
  /** Empty if everything was carried over. */
  readonly problems: MigrationProblem[];
}

/**
 * Carries the identities and keys of a v1 store into a v2 key chain, each key with a new self-signed certificate.
 * The v1 files are only read. What cannot be carried is listed in `problems`, and does not stop the rest.
 */
export async function migrateV1(keyChain: KeyChain, options: MigrateOptions = {}): Promise<MigrationReport> {
  checkKeys(options, "migrateV1()", ["from", "dryRun"], { directory: "from" });
  const from = storeDirectory(options.from);
  const catalog = await SqlCatalog.open(from, true);
  const contents = await catalog.read().finally(() => catalog.close());
  return new Migration(keyChain, from, contents, options.dryRun === true).run();
}

class Migration {
  readonly #target: KeyChain;
  readonly #contents: Contents;
  readonly #files: KeyFiles;
  readonly #dryRun: boolean;
  readonly #report: MigrationReport;

  constructor(target: KeyChain, from: string, contents: Contents, dryRun: boolean) {
    this.#target = target;
    this.#contents = contents;
    this.#files = new KeyFiles(from);
    this.#dryRun = dryRun;
    const problems = contents.damage.map(({ name, reason }) => ({ name, code: "STORE_CORRUPT", message: reason }));
    this.#report = { from, identities: [], keys: [], defaults: [], reissue: [], unlistedFiles: [], problems };
  }

  async run(): Promise<MigrationReport> {
    const keys = this.#contents.list("key");
    let needsDefault = await lacks(this.#target.pib.defaultIdentity());
    for (const { name, isDefault, own } of byIdentity(this.#contents.list("identity"), keys)) {
      const isNew = !(await this.#target.pib.has("identity", name));
      const { arrived, changed } = await this.#carryIdentity(name, own, isNew);
      if (arrived && isNew) this.#report.identities.push(name);
      if (needsDefault && (changed || (arrived && isDefault))) {
        needsDefault = false;
        await this.#setDefault("identity", name);
      }
    }
    await this.#reviewCertificates();
    this.#report.unlistedFiles.push(...(await this.#files.unlisted(keys)));
    return this.#report;
  }

  async #carryIdentity(name: Name, keys: Entry[], isNew: boolean): Promise<{ arrived: boolean; changed: boolean }> {
    const { pib } = this.#target;
    if (keys.length === 0) {
      if (isNew && !this.#dryRun) await pib.addIdentity(name);
      return { arrived: true, changed: isNew };
    }
    let needsDefault = isNew || (await lacks((await pib.identity(name)).defaultKey()));
    const outcome = { arrived: false, changed: false };
    for (const entry of keys) {
      const key = await this.#noting(entry, () => this.#carryKey(entry));
      if (key) this.#report.keys.push(key);
      if (!key || key.status === "revoked") continue;
      outcome.arrived = true;
      outcome.changed ||= key.status === "migrated";
      if (needsDefault && (key.status === "migrated" || entry.isDefault)) {
        needsDefault = false;
        await this.#setDefault("key", key.to);
      }
    }
    return outcome;
  }

  async #carryKey(entry: Entry): Promise<MigratedKey> {
    const names = { from: entry.name, to: migratedName(entry.name) };
    const { pib, tpm } = this.#target;
    const halves = [
      (await pib.has("key", names.to)) ? (await pib.key(names.to)).spki : undefined,
      (await tpm.hasKey(names.to)) ? (await tpm.publicKey(names.to)).spki : undefined,
    ];
    const isThisKey = (spki: Uint8Array | undefined): boolean => !!spki && isSamePublicKey(spki, entry.data);
    if (this.#contents.isRevoked("key", entry.name)) {
      if (!halves.some(isThisKey)) return { ...names, status: "revoked" };
      const message = `${entry.name.toString()} is revoked, but the key chain holds it as ${names.to.toString()}; delete that key`;
      throw new SecurityV1Error("REVOKED", message);
    }
    // Before the v1 file is read: it may have been removed since, on purpose.
    if (halves.every(isThisKey)) return { ...names, status: "present" };
    const key = await matchingKey(this.#files, entry);
    if (halves.some((spki) => spki && !isThisKey(spki))) {
      const message = `${entry.name.toString()} cannot become ${names.to.toString()}: another key has that name`;
      throw new SecurityV1Error("KEY_EXISTS", message);
    }
    if (!this.#dryRun) await this.#target.importPrivateKey(names.to, key);
    return { ...names, status: "migrated" };
  }

  async #reviewCertificates(): Promise<void> {
    const carried = this.#report.keys.filter(({ status }) => status !== "revoked");
    const v2Names = new Map(carried.map(({ from, to }) => [from.id, to]));
    const failed = new Set(this.#report.problems.map(({ name }) => name));
    for (const entry of this.#contents.list("certificate")) {
      // A damaged key would make each of its certificates look damaged too.
      if (this.#contents.isRevoked("certificate", entry.name) || failed.has(entry.parent!.toString())) continue;
      await this.#noting(entry, async () => {
        const certificate = this.#contents.certificateOf(entry);
        if (!this.#contents.find("key", certificate.keyName)) {
          const message = `the key ${certificate.keyName.toString()} has a certificate, but its own row is lost`;
          throw new SecurityV1Error("STORE_CORRUPT", message);
        }
        const key = v2Names.get(certificate.keyName.id);
        if (!key || certificate.isSelfSigned) return;
        this.#report.reissue.push({ certificate: entry.name, issuer: certificate.signatureInfo.keyLocator, key });
      });
    }
  }

  async #setDefault(level: "identity" | "key", name: Name): Promise<void> {
    this.#report.defaults.push({ level, name });
    if (!this.#dryRun) await this.#target.pib.setDefault(level, name);
  }

  async #noting<Result>({ name }: Entry, work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof XsecError)) throw error;
      const { code, message } = error as XsecError;
      const prefix = error instanceof SecurityV1Error ? "" : `cannot migrate ${name.toString()}: `;
      this.#report.problems.push({ name: name.toString(), code, message: prefix + message });
      return undefined;
    }
  }
}

/** Defaults come first on both levels, because what a PIB gets first becomes its default. */
function byIdentity(identities: Entry[], keys: Entry[]): { name: Name; isDefault: boolean; own: Entry[] }[] {
  const defaultFirst = (a: { isDefault: boolean }, b: { isDefault: boolean }): number => +b.isDefault - +a.isDefault;
  const groups = new Map(identities.map(({ name, isDefault }) => [name.id, { name, isDefault, own: [] as Entry[] }]));
  for (const key of keys.toSorted(defaultFirst)) {
    // A key outlives the loss of its identity's row.
    const name = key.parent!;
    if (!groups.has(name.id)) groups.set(name.id, { name, isDefault: false, own: [] });
    groups.get(name.id)!.own.push(key);
  }
  // An identity that cannot sign should not become the default by accident.
  return [...groups.values()].sort((a, b) => defaultFirst(a, b) || +!a.own.length - +!b.own.length);
}

async function lacks(lookup: Promise<unknown>): Promise<boolean> {
  try {
    await lookup;
    return false;
  } catch (error) {
    if (codeOf(error) === "NO_DEFAULT") return true;
    throw error;
  }
}
