import { SerialQueue } from "@x/base";
import { PublicKey, type KeyParams, type PrivateKey } from "@x/crypto";
import { Name, keySigner, systemClock, type Clock, type NameLike, type Signer } from "@x/packet";
import { timestampSequence } from "@x/packet/internal";
import { SecurityV1Error } from "./errors.js";
import { IdentityCertificate, type ClockOption, type IssueV1Options } from "./identity-certificate.js";
import { checkKeyName, keyNameOfV1, unmigratedName } from "./names.js";
import { checkKeys } from "./options.js";
import { chosenCertificate, defaultKeyOf, type SignerChoice } from "./signer-choice.js";
import type { Change, Contents, Entry } from "./store/contents.js";
import { KeyFiles } from "./store/key-files.js";
import { KeyPairs, type GenerateKeyOptions } from "./store/key-pairs.js";
import * as plans from "./store/plans.js";
import { SqlCatalog, storeDirectory } from "./store/sql-catalog.js";
import { MemoryCatalog, MemoryKeys, type Catalog, type PrivateKeys } from "./store/store.js";

/** Which v1 store to open, and how. */
export interface OpenV1Options extends ClockOption {
  /** The folder of `ndnsec-public-info.db` and `ndnsec-tpm-file`. Default `~/.ndn`. */
  readonly directory?: string | undefined;
  /** Opens an existing store, and never writes to it. */
  readonly readOnly?: boolean | undefined;
}

type Plan = (contents: Contents) => readonly Change[];

/** The identities, keys and certificates of security v1, in memory or in the store of ndn-js, PyNDN and ndn-cxx. */
export class IdentityManager implements AsyncDisposable {
  readonly #catalog: Catalog;
  readonly #keys: KeyPairs;
  readonly #clock: Pick<Clock, "now">;
  readonly #readOnly: boolean;
  readonly #nextTimestamp: () => number;
  readonly #changes = new SerialQueue();

  private constructor(catalog: Catalog, keys: PrivateKeys, { clock = systemClock, readOnly = false }: OpenV1Options) {
    this.#catalog = catalog;
    this.#keys = new KeyPairs(catalog, keys, clock);
    this.#clock = clock;
    this.#readOnly = readOnly;
    this.#nextTimestamp = timestampSequence(clock);
  }

  /** A store that is lost when the process ends. */
  static inMemory({ clock }: ClockOption = {}): IdentityManager {
    return new IdentityManager(new MemoryCatalog(), new MemoryKeys(), { clock });
  }

  /** Creates the store if it is missing, unless `readOnly` is set. */
  static async open(options: OpenV1Options = {}): Promise<IdentityManager> {
    checkKeys(options, "IdentityManager.open()", ["directory", "readOnly", "clock"], {
      dir: "directory",
      folder: "directory",
    });
    const directory = storeDirectory(options.directory);
    const catalog = await SqlCatalog.open(directory, options.readOnly === true);
    return new IdentityManager(catalog, new KeyFiles(directory), options);
  }

  /**
   * Makes sure that the identity has a default key and certificate, adding a key-signing key or a self-signed
   * certificate where one is missing. Returns that certificate. The identity becomes the default if there is none.
   */
  createIdentity(name: NameLike, params?: KeyParams): Promise<IdentityCertificate> {
    return this.#change(async () => {
      const identity = Name.from(name);
      const keyName =
        (await this.#catalog.read()).findDefault("key", identity)?.name ??
        (await this.#keys.generate(identity, { usage: "ksk", params, makeDefault: true }));
      const before = await this.#catalog.read();
      const found = before.findDefault("certificate", keyName);
      const certificate = found ? before.certificateOf(found) : await this.selfSign(keyName);
      await this.#catalog.update((contents) => [
        ...(found ? [] : plans.addCertificate(contents, certificate, "certificate")),
        ...(contents.findDefault("identity") ? [] : plans.setDefault(contents, "identity", identity)),
      ]);
      return certificate;
    });
  }

  /** Adds a key pair, and the identity too if it is new. Returns the key's name. It has no certificate yet. */
  generateKey(identity: NameLike, options: GenerateKeyOptions = {}): Promise<Name> {
    return this.#change(() => this.#keys.generate(Name.from(identity), options));
  }

  /** Adds a key that was made elsewhere, under a v1 key name. */
  importKey(keyName: NameLike, key: PrivateKey, options: Pick<GenerateKeyOptions, "makeDefault"> = {}): Promise<void> {
    return this.#change(async () => {
      checkKeys(options, "importKey()", ["makeDefault"]);
      const name = checkKeyName(Name.from(keyName));
      if (await this.#keys.add(name, key, options.makeDefault ?? false)) return;
      throw new SecurityV1Error("KEY_EXISTS", `the key ${name.toString()} exists already; nothing was changed`);
    });
  }

  /** A new self-signed certificate. It is not stored; see `addCertificate`. */
  async selfSign(keyName: NameLike, options?: IssueV1Options): Promise<IdentityCertificate> {
    const contents = await this.#catalog.read();
    const entry = contents.get("key", Name.from(keyName));
    plans.checkNotRevoked(contents, entry);
    const key = await this.#keys.privateKey(entry);
    return IdentityCertificate.selfSign({ ...options, keyName: entry.name }, key, { clock: this.#clock });
  }

  /** What to send to an issuer: the key's name and public key, in a self-signed certificate. */
  signingRequest(keyName: NameLike): Promise<IdentityCertificate> {
    return this.selfSign(keyName);
  }

  /**
   * Certifies a key in this store, or the key in a request. The result is not stored.
   * Whether the requester deserves the name is for the caller to decide.
   */
  async issueCertificate(
    subject: NameLike | IdentityCertificate,
    issuer?: SignerChoice,
    options?: IssueV1Options,
  ): Promise<IdentityCertificate> {
    const contents = await this.#catalog.read();
    const key =
      subject instanceof IdentityCertificate
        ? plans.keyEntry(subject.keyName, subject.spki)
        : contents.get("key", Name.from(subject));
    plans.checkNotRevoked(contents, key);
    const fields = { ...options, keyName: key.name, publicKey: key.data };
    return IdentityCertificate.issue(fields, await this.signer(issuer), { clock: this.#clock });
  }

  /**
   * Installs a certificate, with its public key and identity if they are new. It becomes its key's default where
   * there is none, or if `makeDefault` is given; `"key"` also makes that key the default of its identity.
   */
  async addCertificate(
    certificate: IdentityCertificate,
    options: {
      /** What becomes a default. */
      readonly makeDefault?: "certificate" | "key" | undefined;
    } = {},
  ): Promise<void> {
    checkKeys(options, "addCertificate()", ["makeDefault"]);
    const own = IdentityCertificate.from(certificate);
    await this.#update((contents) => plans.addCertificate(contents, own, options.makeDefault));
  }

  /** The certificate, provided that it is valid now and not revoked. `any` gives it whatever its state. */
  async certificate(
    name: NameLike,
    {
      any = false,
    }: {
      /** Gives it even if it is expired or revoked. */
      any?: boolean | undefined;
    } = {},
  ): Promise<IdentityCertificate> {
    const contents = await this.#catalog.read();
    const entry = contents.get("certificate", Name.from(name));
    const certificate = contents.certificateOf(entry);
    if (any) return certificate;
    plans.checkNotRevoked(contents, entry);
    if (certificate.isValidAt(this.#clock.now())) return certificate;
    const message = `the certificate ${entry.name.toString()} is not valid now; to get it anyway, pass { any: true }`;
    throw new SecurityV1Error("EXPIRED_CERT", message);
  }

  /** The names of all identities. */
  async identities(): Promise<Name[]> {
    return (await this.#catalog.read()).list("identity").map(({ name }) => name);
  }

  /** The names of an identity's keys, revoked ones too. */
  async keys(identity: NameLike): Promise<Name[]> {
    return (await this.#catalog.read()).list("key", Name.from(identity)).map(({ name }) => name);
  }

  /** A key's certificates, expired and revoked ones too. */
  async certificates(keyName: NameLike): Promise<IdentityCertificate[]> {
    return (await this.#catalog.read()).certificatesOf(Name.from(keyName));
  }

  /** The public half of a key in the store. */
  async publicKey(keyName: NameLike): Promise<PublicKey> {
    return PublicKey.fromSpki((await this.#catalog.read()).get("key", Name.from(keyName)).data);
  }

  /** The default identity's name. Without one it rejects with `NO_DEFAULT`. */
  async defaultIdentity(): Promise<Name> {
    return (await this.#catalog.read()).getDefault("identity").name;
  }

  /** The default key of an identity, by default of the default identity. */
  async defaultKey(identity?: NameLike): Promise<Name> {
    return defaultKeyOf(await this.#catalog.read(), identity).name;
  }

  /** The default certificate of that key. */
  async defaultCertificate(identity?: NameLike): Promise<IdentityCertificate> {
    const contents = await this.#catalog.read();
    return contents.certificateOf(contents.getDefault("certificate", defaultKeyOf(contents, identity).name));
  }

  /** Makes this identity the default. */
  setDefaultIdentity(name: NameLike): Promise<void> {
    return this.#update((contents) => plans.setDefault(contents, "identity", Name.from(name)));
  }

  /** Makes this key the default of its identity. */
  setDefaultKey(name: NameLike): Promise<void> {
    return this.#update((contents) => plans.setDefault(contents, "key", Name.from(name)));
  }

  /** Makes this certificate the default of its key. */
  setDefaultCertificate(name: NameLike): Promise<void> {
    return this.#update((contents) => plans.setDefault(contents, "certificate", Name.from(name)));
  }

  /** Deletes an identity with its keys and certificates. An absent one is no error; the default one is. */
  deleteIdentity(name: NameLike): Promise<void> {
    return this.#change(async () => {
      let keys: Entry[] = [];
      await this.#catalog.update((contents) => {
        keys = contents.list("key", Name.from(name));
        return plans.deleteIdentity(contents, Name.from(name));
      });
      await this.#keys.erase(keys);
    });
  }

  /** For good: the key no longer signs, and nothing that rests on it verifies. Give a stranger's by its certificate. */
  revokeKey(key: NameLike | IdentityCertificate): Promise<void> {
    return this.#update((contents) => {
      const name = key instanceof IdentityCertificate ? key.keyName : contents.get("key", Name.from(key)).name;
      return plans.revoke(contents, "key", name);
    });
  }

  /** As `revokeKey`, for one certificate. The key and its other certificates stay usable. */
  revokeCertificate(certificate: NameLike | IdentityCertificate): Promise<void> {
    return this.#update((contents) => {
      const { name } =
        certificate instanceof IdentityCertificate ? certificate : contents.get("certificate", Name.from(certificate));
      return plans.revoke(contents, "certificate", name);
    });
  }

  /** Whether a key is revoked, or a certificate or its key. A migrated key is revoked under its v2 name too. */
  async isRevoked(
    item:
      | NameLike
      | {
          /** A certificate's name. A bare key has none. */
          readonly name?: Name;
          /** The key's name. */
          readonly keyName: Name;
        },
  ): Promise<boolean> {
    const contents = await this.#catalog.read();
    const { name, keyName } =
      typeof item === "object" && "keyName" in item ? item : { name: Name.from(item), keyName: keyNameOfV1(item) };
    if (name && contents.isRevoked("certificate", name)) return true;
    const key = keyName ?? name!;
    return [key, unmigratedName(key)].some((each) => each !== undefined && contents.isRevoked("key", each));
  }

  /** A signer for `Data.sign` and `Interest.sign`. It stops working once its certificate is revoked or deleted. */
  async signer(choice: SignerChoice = {}): Promise<
    Signer & {
      /** The certificate that it signs with. */
      readonly certificate: IdentityCertificate;
    }
  > {
    const contents = await this.#catalog.read();
    const entry = chosenCertificate(contents, choice);
    plans.checkNotRevoked(contents, entry);
    const certificate = contents.certificateOf(entry);
    const signer = keySigner(
      await this.#keys.privateKey(contents.get("key", certificate.keyName)),
      certificate.keyLocator,
    );
    const sign: Signer["sign"] = async (input, options) => {
      const current = await this.#catalog.read();
      plans.checkNotRevoked(current, current.get("certificate", entry.name));
      return signer.sign(input, options);
    };
    return Object.freeze({ ...signer, certificate, sign, nextTimestamp: this.#nextTimestamp });
  }

  /** Waits for the changes under way. */
  close(): Promise<void> {
    return this.#changes.run(() => this.#catalog.close());
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #change<Result>(work: () => Promise<Result>): Promise<Result> {
    if (!this.#readOnly) return this.#changes.run(work);
    return Promise.reject(new SecurityV1Error("READ_ONLY", "the v1 store was opened with readOnly"));
  }

  #update(plan: Plan): Promise<void> {
    return this.#change(() => this.#catalog.update(plan));
  }
}
