import { SerialQueue, refuseCopyOf } from "@x/base";
import { HmacKey, PrivateKey, type EncryptKeyOptions, type KeyParams, type Password } from "@x/crypto";
import { Certificate, Data, Interest, Name, SafeBag, systemClock } from "@x/packet";
import type { Clock, DataFields, InterestFields, IssueOptions, NameLike } from "@x/packet";
import type { SignInterestOptions, Signer } from "@x/packet";
import { HMAC_IDENTITY, completeValidity, hmacKeyName, refuseSecondCopy } from "@x/packet/internal";
import { Identity, Key, Pib, type DefaultOptions } from "@x/pib";
import { Tpm } from "@x/tpm-core";
import { KeyChainError } from "./errors.js";
import { ifPresent } from "./if-present.js";
import { KeyWriter } from "./key-writer.js";
import { OPTIONS, checkOptions, checkWithPeriod } from "./options.js";
import type { AdoptKeyOptions, CreateKeyOptions, ImportKeyOptions, KeyChainOptions } from "./options.js";
import { SignerResolver, type SignerLike } from "./signer-resolver.js";
import { checkBinding } from "./tpm-binding.js";

/** An identity, key or certificate, or its name. */
export type Named =
  | NameLike
  | {
      /** The name of the identity, key or certificate. */
      readonly name: Name;
    };

const REQUEST_LIFETIME = 10 * 24 * 3_600_000;

/**
 * Keeps one PIB and one TPM consistent, signs with their keys, and issues certificates.
 *
 * No lock covers both. If one process deletes a key while another imports it, the key ends up whole or unlisted, as
 * long as both run to their end. Two that create the same new identity at once may each add a key.
 */
export class KeyChain implements AsyncDisposable {
  /** For reading. Make changes through the key chain, which keeps the two in step. */
  readonly pib: Pib;
  /** The private keys. It signs, verifies and decrypts by key name, and imports and exports PKCS #8. */
  readonly tpm: Tpm;
  /** The kind of key that is made where a call names none. */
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
      checkOptions("KeyChain.open()", options, OPTIONS.open);
      checkOptions("defaultKeyParams", options.defaultKeyParams, OPTIONS.keyParams);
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
      const params = this.#withDefaults("createIdentity()", options);
      const key = await ifPresent(this.pib.identity(identity).then((found) => found.defaultKey()));
      if (!key) {
        await this.#writer.create(identity, params);
      } else {
        if (!(await ifPresent(key.defaultCertificate()))) await this.pib.addCertificate(await this.selfSign(key));
        if (options.makeDefault === "identity") await this.pib.setDefault("identity", identity);
      }
      return this.pib.identity(identity);
    });
  }

  /** Adds a key with a self-signed certificate, and the identity too if it is new. */
  createKey(identity: Named, options: CreateKeyOptions = {}): Promise<Key> {
    return this.#changes.run(() => this.#writer.create(nameOf(identity), this.#withDefaults("createKey()", options)));
  }

  /** Makes an HMAC key, which lives in the TPM alone. Sign with `key:` and the name that this returns. */
  createHmacKey(
    prefix: NameLike = HMAC_IDENTITY,
    options: {
      /** The size of the secret, from 128 to 4096. Default 256. */
      bits?: number | undefined;
    } = {},
  ): Promise<Name> {
    return this.#changes.run(async () => {
      checkOptions("createHmacKey()", options, OPTIONS.hmacKey);
      const key = HmacKey.generate(options.bits);
      const name = hmacKeyName(key, prefix);
      await this.tpm.importKey(name, key);
      return name;
    });
  }

  /** Adds a certificate to its key. One of the same name is overwritten. */
  addCertificate(certificate: Certificate, options?: DefaultOptions): Promise<void> {
    return this.#changes.run(() => {
      checkOptions("addCertificate()", options, OPTIONS.makeDefault);
      return this.pib.addCertificate(Certificate.from(certificate), options);
    });
  }

  /** Makes this the identity that signs where no signer is named. */
  setDefaultIdentity(identity: Named): Promise<void> {
    return this.#changes.run(() => this.pib.setDefault("identity", nameOf(identity)));
  }

  /** Makes this its identity's default key. */
  setDefaultKey(key: Named): Promise<void> {
    return this.#changes.run(() => this.pib.setDefault("key", nameOf(key)));
  }

  /** Makes this its key's default certificate, which the KeyLocator of each signature names. */
  setDefaultCertificate(certificate: Named): Promise<void> {
    return this.#changes.run(() => this.pib.setDefault("certificate", nameOf(certificate)));
  }

  /** Deletes the identity with its keys and certificates. As with the next two, an absent one is no error. */
  deleteIdentity(identity: Named): Promise<void> {
    return this.#changes.run(() => this.#writer.deleteIdentity(nameOf(identity)));
  }

  /** Deletes a key with its private half and its certificates. */
  deleteKey(key: Named): Promise<void> {
    return this.#changes.run(() => this.#writer.deleteKey(nameOf(key)));
  }

  /** Deletes a certificate, and leaves its key. */
  deleteCertificate(certificate: Named): Promise<void> {
    return this.#changes.run(() => this.pib.remove("certificate", nameOf(certificate)));
  }

  /**
   * A new self-signed certificate of a key, or of an Identity's default key, by default for 20 years. It is not stored;
   * see `addCertificate`.
   */
  async selfSign(key: Named, options?: IssueOptions): Promise<Certificate> {
    checkWithPeriod("selfSign()", options, OPTIONS.issue);
    const found = await this.pib.key(nameOf(key instanceof Identity ? await key.defaultKey() : key));
    return this.#writer.selfSign(found.name, found.spki, await this.#signers.handleFor(found), options);
  }

  /**
   * What to send to an issuer: a self-signed certificate, by default for ten days. Its KeyLocator names the key, where
   * that of `ndnsec sign-req` names the key's default certificate.
   */
  async signingRequest(key: Named, options: IssueOptions = {}): Promise<Certificate> {
    checkWithPeriod("signingRequest()", options, OPTIONS.issue);
    const validity = completeValidity(options.validity, this.#clock.now(), REQUEST_LIFETIME);
    const { issuerId = "cert-request" } = options;
    return this.selfSign(key, { ...options, issuerId, validity });
  }

  /**
   * Certifies a key, an identity's default key, or the key in a request or other certificate. The result is not stored.
   * Whether the requester deserves the name is for the caller to decide.
   */
  async issueCertificate(
    subject: Identity | Key | Certificate,
    signer?: SignerLike,
    options?: IssueOptions,
  ): Promise<Certificate> {
    checkWithPeriod("issueCertificate()", options, OPTIONS.issue);
    const key = subject instanceof Identity ? await subject.defaultKey() : subject;
    if (!key?.publicKey) {
      refuseCopyOf("@x/pib", { Identity }, key);
      throw new KeyChainError("INVALID_ARGUMENT", "expected an Identity, a Key or a Certificate to certify");
    }
    const keyName = key instanceof Certificate ? key.keyName : key.name;
    const fields = { ...options, keyName, publicKey: key.publicKey };
    return Certificate.issue(fields, await this.signer(signer), { clock: this.#clock });
  }

  /** A certificate in the PIB, or the default one of an Identity or a Key, with its private key under a password. */
  async exportSafeBag(certificate: Named, password: Password, options?: EncryptKeyOptions): Promise<SafeBag> {
    if (certificate instanceof Identity || certificate instanceof Key) {
      return this.exportSafeBag(await certificate.defaultCertificate(), password, options);
    }
    const found = certificate instanceof Certificate ? certificate : await this.pib.certificate(nameOf(certificate));
    const key = await this.tpm.exportKey(found.keyName);
    if (key instanceof PrivateKey) return SafeBag.seal(found, key, password, options);
    throw new KeyChainError("KEY_MISMATCH", `the key stored for ${found.keyName.toString()} is an HMAC key`);
  }

  /** Adds the bag's key and certificate. If it fails, nothing has changed. */
  async importSafeBag(safeBag: SafeBag, password?: Password, options?: DefaultOptions): Promise<Key> {
    if (!(safeBag instanceof SafeBag)) {
      refuseSecondCopy(safeBag);
      throw new KeyChainError("INVALID_ARGUMENT", "expected a SafeBag; read a file with SafeBag.parse");
    }
    checkOptions("importSafeBag()", options, OPTIONS.makeDefault);
    const { certificate } = safeBag;
    const key = await safeBag.open(password);
    return this.importPrivateKey(certificate.keyName, key, { ...options, certificates: [certificate] });
  }

  /** Adds a key that was made elsewhere. If it fails, nothing has changed. */
  importPrivateKey(keyName: NameLike, key: PrivateKey, options: ImportKeyOptions = {}): Promise<Key> {
    return this.#changes.run(() => {
      checkOptions("importPrivateKey()", options, OPTIONS.importKey);
      return this.#writer.import(Name.from(keyName), key, options.certificates ?? [], options);
    });
  }

  /**
   * Gives an identity a key that is in the hardware already, with a self-signed certificate. For a token, `source` is
   * a PKCS #11 URI such as `pkcs11:object=LABEL` or `pkcs11:id=%01`; for a TPM 2.0, the path of a TSS2 key file.
   * The original is never changed, and deleting the key later only makes the key chain forget it.
   */
  adoptKey(identity: Named, source: string, options: AdoptKeyOptions = {}): Promise<Key> {
    return this.#changes.run(() => {
      checkOptions("adoptKey()", options, OPTIONS.adoptKey);
      return this.#writer.adopt(nameOf(identity), source, options);
    });
  }

  /**
   * Lists a key that the TPM holds under this name and the PIB lacks, with a self-signed certificate: after the PIB
   * was lost, or on a second machine that shares a token.
   */
  recoverKey(keyName: NameLike, options: DefaultOptions = {}): Promise<Key> {
    return this.#changes.run(() => {
      checkOptions("recoverKey()", options, OPTIONS.makeDefault);
      return this.#writer.recover(Name.from(keyName), options);
    });
  }

  /**
   * Resolves the signer once, for use with `Data.sign` and `Interest.sign`. It does not follow later defaults. It
   * stops when this key chain deletes its key, but does not see another process do so.
   */
  signer(signer?: SignerLike): Promise<Signer> {
    return this.#signers.resolve(signer);
  }

  /** Makes a signed Data packet. With no signer, the default identity signs. */
  async signData(fields: DataFields, signer?: SignerLike): Promise<Data> {
    return Data.sign(fields, await this.signer(signer));
  }

  /** Makes a signed Interest, by default in the v0.3 format, with a nonce and a time later than this key chain's last. */
  async signInterest(fields: InterestFields, signer?: SignerLike, options?: SignInterestOptions): Promise<Interest> {
    return Interest.sign(fields, await this.signer(signer), options);
  }

  /** The bare signature of `input`. */
  async signBytes(input: Uint8Array, signer?: SignerLike): Promise<Uint8Array> {
    return (await this.signer(signer)).sign(input);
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

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #withDefaults(of: string, options: CreateKeyOptions): CreateKeyOptions {
    if (typeof options !== "object" || options === null) {
      throw new KeyChainError("INVALID_ARGUMENT", 'expected options for the key, such as { type: "rsa" }');
    }
    checkOptions(of, options, OPTIONS.createKey);
    if (options.type !== undefined) return options;
    return { ...this.defaultKeyParams, ...options, type: this.defaultKeyParams.type };
  }
}

function nameOf(item: Named): Name {
  return Name.from(typeof item === "object" && item !== null && "name" in item ? item.name : item);
}
