import { BoundedMap, refuseCopyOf } from "@x/base";
import { HmacKey, PrivateKey, timingSafeEqual } from "@x/crypto";
import type { EncryptKeyOptions, OperationOptions, Password, PublicKey } from "@x/crypto";
import { resolveKeyParams } from "@x/crypto/internal";
import { Name, type NameLike } from "@x/packet";
import type { KeyHandle, TpmBackend } from "./backend.js";
import { TpmError } from "./errors.js";
import { keyNamer, type CreateKeyParams, type KeyIdOptions } from "./key-id.js";

const CACHED_HANDLES = 1024;

/** The front end to private keys. It keeps no record of identities; `KeyChain` pairs it with a PIB. */
export class Tpm implements AsyncDisposable {
  readonly #backend: TpmBackend;
  readonly #handles = new BoundedMap<string, KeyHandle>(CACHED_HANDLES);
  /** Counts deletions, so that a handle given out earlier knows when to look for its key again. */
  #epoch = 0;
  #closed = false;

  /** It owns the back end from here on, and closes it in `close`. */
  constructor(backend: TpmBackend) {
    this.#backend = backend;
  }

  /** Where the keys are, as `scheme:location`. */
  get locator(): string {
    return this.#backend.locator;
  }

  /** The locator up to its colon, such as `tpm-file`. */
  get scheme(): string {
    return this.locator.split(":", 1)[0]!;
  }

  /** The locator after its colon. */
  get location(): string {
    return this.locator.slice(this.scheme.length + 1);
  }

  /** Whether a locator, such as the one that a PIB records, means this TPM. */
  async matchesLocator(locator: string): Promise<boolean> {
    return locator === this.locator || (await this.#backend.matchesLocator?.(locator)) === true;
  }

  /** Asks the back end, so it also sees what other processes have done. */
  async hasKey(name: NameLike): Promise<boolean> {
    return (await this.#load(Name.from(name))) !== undefined;
  }

  /** A handle for repeated use. It stops working once the key is deleted or this object is closed. */
  async key(name: NameLike): Promise<KeyHandle> {
    const keyName = Name.from(name).copy();
    const first = await this.#handle(keyName);
    let [handle, epoch] = [first, this.#epoch];
    const current = async (): Promise<KeyHandle> => {
      const seen = this.#epoch;
      const found = await this.#handle(keyName);
      if (found.type !== first.type || (first.publicKey && !found.publicKey?.equals(first.publicKey))) {
        throw new TpmError("KEY_NOT_FOUND", `the private key ${keyName.toString()} was replaced by another`);
      }
      [handle, epoch] = [found, seen];
      return found;
    };
    return {
      type: first.type,
      publicKey: first.publicKey,
      sign: (input, options) =>
        epoch === this.#epoch ? handle.sign(input, options) : current().then((key) => key.sign(input, options)),
      decrypt: async (ciphertext) => (await current()).decrypt(ciphertext),
      ...(first.export && { export: async () => (await current()).export!() }),
    };
  }

  /** The public half of a key pair. */
  async publicKey(name: NameLike): Promise<PublicKey> {
    const { publicKey } = await this.#handle(Name.from(name));
    if (publicKey) return publicKey;
    throw new TpmError("UNSUPPORTED_ALGORITHM", `${String(name)} is an HMAC key, which has no public half`);
  }

  /** The bare signature of `input`, which is not hashed yet. */
  async sign(name: NameLike, input: Uint8Array, options?: OperationOptions): Promise<Uint8Array> {
    return (await this.#handle(Name.from(name))).sign(input, options);
  }

  /** Checks a signature against a key pair or an HMAC key that is kept here. */
  async verify(name: NameLike, input: Uint8Array, signature: Uint8Array): Promise<boolean> {
    const handle = await this.#handle(Name.from(name));
    return handle.publicKey?.verify(input, signature) ?? timingSafeEqual(await handle.sign(input), signature);
  }

  /** RSA-OAEP with SHA-1. */
  async decrypt(name: NameLike, ciphertext: Uint8Array): Promise<Uint8Array> {
    return (await this.#handle(Name.from(name))).decrypt(ciphertext);
  }

  /** Makes a key pair for an identity, by default ECDSA on P-256, and returns the key's name. */
  async createKey(identity: NameLike, params: CreateKeyParams = {}): Promise<Name> {
    const nameFor = keyNamer(Name.from(identity), params);
    const algorithm = resolveKeyParams(params.type === undefined ? { ...params, type: "ecdsa" } : params);
    let name!: Name;
    const handle = await this.#open().createKey(algorithm, (publicKey) => (name = nameFor(publicKey)));
    this.#handles.set(name.id, handle);
    return name;
  }

  /** Takes on a key that the device holds already, as a key of `identity`, and returns the name that it gets. */
  async adoptKey(identity: NameLike, source: string, options: KeyIdOptions = {}): Promise<Name> {
    const nameFor = keyNamer(Name.from(identity), options);
    const backend = this.#open();
    if (!backend.adoptKey) {
      const advice = "only a TPM 2.0 (tpm-hw:) and a token (tpm-pkcs11:) hold keys to adopt; import others";
      throw new TpmError("INVALID_ARGUMENT", `${this.locator} cannot adopt a key: ${advice}`);
    }
    let name!: Name;
    const handle = await backend.adoptKey(source, (publicKey) => (name = nameFor(publicKey)));
    this.#handles.set(name.id, handle);
    return name;
  }

  /** Takes a key, or its DER: PKCS #8, PKCS #1 or SEC1, or with a password, encrypted PKCS #8. */
  async importKey(name: NameLike, key: PrivateKey | HmacKey | Uint8Array, password?: Password): Promise<void> {
    const keyName = Name.from(name);
    refuseCopyOf("@x/crypto", { HmacKey }, key);
    const parsed =
      key instanceof PrivateKey || key instanceof HmacKey
        ? key
        : await (password === undefined ? PrivateKey.fromDer(key) : PrivateKey.fromEncryptedPkcs8(key, password));
    this.#handles.set(keyName.id, await this.#open().importKey(keyName, parsed));
  }

  /** The key itself. Refused where the back end does not let it out. */
  async exportKey(name: NameLike): Promise<PrivateKey | HmacKey> {
    const handle = await this.#handle(Name.from(name));
    if (handle.export) return handle.export();
    throw new TpmError("KEY_NOT_EXPORTABLE", `the private key ${String(name)} cannot leave ${this.locator}`);
  }

  /** The key as PKCS #8, encrypted if a password is given. */
  async exportPkcs8(name: NameLike, password?: Password, options?: EncryptKeyOptions): Promise<Uint8Array> {
    const key = await this.exportKey(name);
    if (key instanceof HmacKey) throw new TpmError("UNSUPPORTED_ALGORITHM", "an HMAC key has no PKCS #8 form");
    return password === undefined ? key.toPkcs8() : key.toEncryptedPkcs8(password, options);
  }

  /** Rejects if the back end knows that it could not delete this key now. It changes nothing. */
  async checkDelete(name: NameLike): Promise<void> {
    await this.#open().checkDelete?.(Name.from(name));
  }

  /** An absent key is no error. */
  async deleteKey(name: NameLike): Promise<void> {
    const keyName = Name.from(name);
    try {
      await this.#open().deleteKey(keyName);
    } finally {
      this.#handles.delete(keyName.id);
      this.#epoch++;
    }
  }

  /** Whether a password or PIN is still needed before a key can be used. */
  async isLocked(): Promise<boolean> {
    return (await this.#open().lock?.isLocked()) ?? false;
  }

  /** Rejects if the password is wrong. A back end without a lock ignores it. */
  async unlock(password: Password): Promise<void> {
    await this.#open().lock?.unlock(password);
  }

  /** Whether the back end may ask for a password on the terminal. Always false for one without a lock. */
  get terminalMode(): boolean {
    return this.#backend.lock?.terminalMode ?? false;
  }

  set terminalMode(mayPrompt: boolean) {
    if (this.#backend.lock) this.#backend.lock.terminalMode = mayPrompt;
  }

  /** Closes the back end. Handles stop working, with `TPM_CLOSED`. */
  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    this.#handles.clear();
    this.#epoch++;
    await this.#backend.close?.();
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #open(): TpmBackend {
    if (this.#closed) throw new TpmError("TPM_CLOSED", `${this.locator} has been closed`);
    return this.#backend;
  }

  async #handle(name: Name): Promise<KeyHandle> {
    const handle = this.#handles.get(name.id) ?? (await this.#load(name));
    if (handle) return handle;
    throw new TpmError("KEY_NOT_FOUND", `${this.locator} has no private key for ${name.toString()}`);
  }

  async #load(name: Name): Promise<KeyHandle | undefined> {
    const epoch = this.#epoch;
    const handle = await this.#open().getKey(name);
    // A deletion overtook the read, so the answer may be out of date.
    if (epoch !== this.#epoch) return this.#load(name);
    if (handle) this.#handles.set(name.id, handle);
    else if (this.#handles.delete(name.id)) this.#epoch++;
    return handle;
  }
}
