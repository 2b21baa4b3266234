import { SerialQueue } from "@x/base";
import { HmacKey, PrivateKey, type EncryptKeyOptions, type KeyParams, type Password } from "@x/crypto";
import { Certificate, Data, Interest, Name, SafeBag, systemClock } from "@x/packet";
import type { Clock, DataFields, InterestFields, IssueOptions, NameLike } from "@x/packet";
import type { SignInterestOptions, Signer } from "@x/packet";
import { HMAC_IDENTITY, completeValidity, hmacKeyName } from "@x/packet/internal";
import { Pib, type DefaultOptions, type Identity, type Key, type PibStore } from "@x/pib";
import { Tpm, type CreateKeyParams, type TpmBackend } from "@x/tpm-core";
import { KeyChainError } from "./errors.js";
import { ifPresent } from "./if-present.js";
import { KeyWriter } from "./key-writer.js";
import { SignerResolver } from "./signer-resolver.js";
import type { SigningInfoLike } from "./signing-info.js";
import { checkBinding } from "./tpm-binding.js";

export interface KeyChainOptions {
  readonly pib: PibStore;
  readonly tpm: TpmBackend;
  /** If the PIB belongs to another TPM, save a copy of it and empty it, rather than fail with `LOCATOR_MISMATCH`. */
  readonly allowReset?: boolean | undefined;
  /** The kind of key to make where a call names none. Default ECDSA on P-256. */
  readonly defaultKeyParams?: KeyParams | undefined;
  readonly clock?: Pick<Clock, "now"> | undefined;
}

/** An identity, key or certificate, or its name. */
export type Named = NameLike | { readonly name: Name };

export type CreateKeyOptions = CreateKeyParams & DefaultOptions;

export interface ImportKeyOptions extends DefaultOptions {
  /** The key's certificates. Without any, it gets a self-signed one. */
  readonly certificates?: readonly Certificate[] | undefined;
}

const REQUEST_LIFETIME = 10 * 24 * 3_600_000;

/** Keeps one PIB and one TPM consistent, signs with their keys, and issues certificates. */
export class KeyChain implements AsyncDisposable {
  /** For reading. Make changes through the key chain, which keeps the two in step. */
  readonly pib: Pib;
  readonly tpm: Tpm;
  readonly defaultKeyParams: KeyParams;
  readonly #clock: Pick<Clock, "now">;
  readonly #signers: SignerResolver;
  readonly #writer: KeyWriter;
  readonly #changes = new SerialQueue();
  #resetBackup: string | undefined;

  private constructor({ pib, tpm, defaultKeyParams = { type: "ecdsa" }, clock = systemClock }: KeyChainOptions) {
    this.pib = new Pib(pib);
    this.tpm = new Tpm(tpm);
    this.defaultKeyParams = defaultKeyParams;
    this.#clock = clock;
    this.#signers = new SignerResolver(this.pib, pib, this.tpm, clock);
    this.#writer = new KeyWriter(this.pib, this.tpm, clock);
  }

  /** The key chain owns both back ends from here on, and closes them if it cannot open. */
  static async open(options: KeyChainOptions): Promise<KeyChain> {
    const keyChain = new KeyChain(options);
    try {
      keyChain.#resetBackup = await checkBinding(keyChain.pib, keyChain.tpm, options.allowReset === true);
      return keyChain;
    } catch (error) {
      await keyChain.close().catch(() => undefined);
      throw error;
    }
  }

  /** Where the old PIB was saved, if `allowReset` took effect. */
  get resetBackup(): string | undefined {
    return this.#resetBackup;
  }

  /** Makes sure that the identity has a default key with a default certificate, adding only what is missing. */
  createIdentity(name: NameLike, options: CreateKeyOptions = {}): Promise<Identity> {
    return this.#changes.run(async () => {
      const identity = Name.from(name);
      const key = await ifPresent(this.pib.identity(identity).then((found) => found.defaultKey()));
      if (!key) {
        await this.#writer.create(identity, this.#withDefaults(options));
      } else {
        if (!(await ifPresent(key.defaultCertificate()))) await this.pib.addCertificate(await this.selfSign(key));
        if (options.makeDefault === "identity") await this.pib.setDefault("identity", identity);
      }
      return this.pib.identity(identity);
    });
  }

  /** Adds a key with a self-signed certificate, and the identity too if it is new. */
  createKey(identity: Named, options: CreateKeyOptions = {}): Promise<Key> {
    return this.#changes.run(() => this.#writer.create(nameOf(identity), this.#withDefaults(options)));
  }

  /** Makes an HMAC key, which lives in the TPM alone. Sign with `key:` and the name that this returns. */
  createHmacKey(prefix: NameLike = HMAC_IDENTITY, { bits = 256 } = {}): Promise<Name> {
    return this.#changes.run(async () => {
      const key = HmacKey.generate(bits);
      const name = hmacKeyName(key, prefix);
      await this.tpm.importKey(name, key);
      return name;
    });
  }

  /** Adds a certificate to its key. One of the same name is overwritten. */
  addCertificate(certificate: Certificate, options?: DefaultOptions): Promise<void> {
    return this.#changes.run(() => this.pib.addCertificate(Certificate.from(certificate), options));
  }

  setDefaultIdentity(identity: Named): Promise<void> {
    return this.#changes.run(() => this.pib.setDefault("identity", nameOf(identity)));
  }

  setDefaultKey(key: Named): Promise<void> {
    return this.#changes.run(() => this.pib.setDefault("key", nameOf(key)));
  }

  setDefaultCertificate(certificate: Named): Promise<void> {
    return this.#changes.run(() => this.pib.setDefault("certificate", nameOf(certificate)));
  }

  /** Deletes the identity with its keys and certificates. As with the next two, an absent one is no error. */
  deleteIdentity(identity: Named): Promise<void> {
    return this.#changes.run(() => this.#writer.deleteIdentity(nameOf(identity)));
  }

  deleteKey(key: Named): Promise<void> {
    return this.#changes.run(() => this.#writer.deleteKey(nameOf(key)));
  }

  deleteCertificate(certificate: Named): Promise<void> {
    return this.#changes.run(() => this.pib.remove("certificate", nameOf(certificate)));
  }

  /** A new self-signed certificate, by default for 20 years. It is not stored; see `addCertificate`. */
  async selfSign(key: Named, options?: IssueOptions): Promise<Certificate> {
    const found = await this.pib.key(nameOf(key));
    return this.#writer.selfSign(found.name, found.spki, await this.#signers.handleFor(found), options);
  }

  /** What to send to an issuer: a self-signed certificate, by default for ten days, as `ndnsec sign-req` makes. */
  async signingRequest(key: Named, options: IssueOptions = {}): Promise<Certificate> {
    const validity = completeValidity(options.validity, this.#clock.now(), REQUEST_LIFETIME);
    const { issuerId = "cert-request" } = options;
    return this.selfSign(key, { ...options, issuerId, validity });
  }

  /**
   * Certifies a key, or the key in a request or other certificate. The result is not stored.
   * Whether the requester deserves the name is for the caller to decide.
   */
  async issueCertificate(
    subject: Key | Certificate,
    signingInfo?: SigningInfoLike,
    options?: IssueOptions,
  ): Promise<Certificate> {
    const keyName = subject instanceof Certificate ? subject.keyName : subject.name;
    const fields = { ...options, keyName, publicKey: subject.publicKey };
    return Certificate.issue(fields, await this.signer(signingInfo), { clock: this.#clock });
  }

  /** A certificate in the PIB with its private key, under a password. */
  async exportSafeBag(certificate: Named, password: Password, options?: EncryptKeyOptions): Promise<SafeBag> {
    const found = certificate instanceof Certificate ? certificate : await this.pib.certificate(nameOf(certificate));
    const key = await this.tpm.exportKey(found.keyName);
    if (key instanceof PrivateKey) return SafeBag.seal(found, key, password, options);
    throw new KeyChainError("KEY_MISMATCH", `the key stored for ${found.keyName.toString()} is an HMAC key`);
  }

  /** Adds the bag's key and certificate. If it fails, nothing has changed. */
  async importSafeBag(safeBag: SafeBag, password?: Password, options?: DefaultOptions): Promise<Key> {
    if (!(safeBag instanceof SafeBag)) {
      throw new KeyChainError("INVALID_ARGUMENT", "expected a SafeBag; read a file with SafeBag.parse");
    }
    const { certificate } = safeBag;
    const key = await safeBag.open(password);
    return this.importPrivateKey(certificate.keyName, key, { ...options, certificates: [certificate] });
  }

  /** Adds a key that was made elsewhere. If it fails, nothing has changed. */
  importPrivateKey(keyName: NameLike, key: PrivateKey, options: ImportKeyOptions = {}): Promise<Key> {
    return this.#changes.run(() => this.#writer.import(Name.from(keyName), key, options.certificates ?? [], options));
  }

  /** Resolves the signer once, for use with `Data.sign` and `Interest.sign`. It does not follow later defaults. */
  signer(signingInfo?: SigningInfoLike): Promise<Signer> {
    return this.#signers.resolve(signingInfo);
  }

  async signData(fields: DataFields, signingInfo?: SigningInfoLike): Promise<Data> {
    return Data.sign(fields, await this.signer(signingInfo));
  }

  async signInterest(
    fields: InterestFields,
    signingInfo?: SigningInfoLike,
    options?: SignInterestOptions,
  ): Promise<Interest> {
    return Interest.sign(fields, await this.signer(signingInfo), options);
  }

  /** The bare signature of `input`. */
  async signBytes(input: Uint8Array, signingInfo?: SigningInfoLike): Promise<Uint8Array> {
    return (await this.signer(signingInfo)).sign(input);
  }

  /** Waits for the changes under way, and closes both back ends. */
  close(): Promise<void> {
    return this.#changes.run(async () => {
      try {
        await this.pib.close();
      } finally {
        await this.tpm.close();
      }
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #withDefaults(options: CreateKeyOptions): CreateKeyOptions {
    if (typeof options !== "object" || options === null) {
      throw new KeyChainError("INVALID_ARGUMENT", 'expected options for the key, such as { type: "rsa" }');
    }
    if (options.type !== undefined) return options;
    return { ...this.defaultKeyParams, ...options, type: this.defaultKeyParams.type };
  }
}

function nameOf(item: Named): Name {
  return Name.from(typeof item === "object" && item !== null && "name" in item ? item.name : item);
}
