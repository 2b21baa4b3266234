import { createPrivateKey, scrypt, type KeyObject } from "node:crypto";
import { BoundedMap, checkOptionKeys, concatBytes, plainBytes, toHex } from "@x/base";
import { PrivateKey, randomBytes, sha256, type Password } from "@x/crypto";
import { TpmError, type EncryptionPadding, type KeyVault, type Protection } from "@x/tpm-core";
import type { SignaturePadding, VersionCounters, WrappedKey } from "@x/tpm-core";
import { checkEncryptionPadding, checkHash, checkPasswordGiven, checkRsaKey, checkSecret } from "@x/tpm-core/internal";
import { checkProtection } from "@x/tpm-core/internal";
import { passwordBytes, pcrMask, staleVersion } from "@x/tpm-core/internal";
import { decryptAfter, encryptAfter } from "../aes-gcm.js";
import { POLICY_KEYS, belongIn } from "../options.js";
import { FileCounters } from "./counters.js";
import { decrypt, signHash } from "./rsa.js";
import { SALT_SIZE, decodeWrapped, encodeWrappedHead, type Content } from "./wrapped.js";

const SCRYPT = { N: 2 ** 15, r: 8, p: 3, maxmem: 64 * 1024 * 1024 };
const KEY_SIZE = 32;
const CACHED_KEYS = 64;

/** What stands in for a device. */
export interface SoftwareKeyVaultOptions {
  /** Stands in for the device: whoever knows it can open the blobs anywhere. */
  readonly password: Password;
  /** Where version counters are kept. Without it, version tracking is refused. */
  readonly counterDirectory?: string | undefined;
}

/** A vault for development. It binds nothing to a device, and nothing slows guessing but scrypt. */
export class SoftwareKeyVault implements KeyVault, AsyncDisposable {
  /** Always `software`. */
  readonly kind: string = "software";
  /** Counters in files, which whoever may write them can roll back. */
  readonly counters: VersionCounters;
  readonly #passwordHash: Uint8Array;
  readonly #salt = randomBytes(SALT_SIZE);
  readonly #keys = new BoundedMap<string, Promise<Uint8Array>>(CACHED_KEYS);
  #closed = false;

  /** It touches no file until a counter is used. */
  constructor(options: SoftwareKeyVaultOptions) {
    if (options?.password === undefined) throw new TpmError("INVALID_ARGUMENT", "the software vault needs a password");
    checkOptionKeys(options, {
      of: "new SoftwareKeyVault()",
      known: ["password", "counterDirectory"],
      misplaced: { counterDir: "counterDirectory", counters: "counterDirectory", ...belongIn("create()", POLICY_KEYS) },
      toError: (message) => new TpmError("INVALID_ARGUMENT", message),
    });
    this.#passwordHash = sha256(passwordBytes(options.password));
    this.counters = new FileCounters(options.counterDirectory);
  }

  /** Encrypts 1 to 128 bytes under the vault's password. PCRs are refused. */
  async wrapSecret(secret: Uint8Array, protection?: Protection): Promise<Uint8Array> {
    checkSecret(secret);
    return this.#wrap("secret", plainBytes(secret).slice(), protection);
  }

  /** Nothing limits wrong guesses at the password. */
  unwrapSecret(wrapped: Uint8Array, password?: Password): Promise<Uint8Array> {
    return this.#unwrap("secret", wrapped, password);
  }

  /** Makes a key in this process, and wraps it. */
  async createRsaKey(bits: number, protection?: Protection): Promise<WrappedKey> {
    return this.importRsaKey(await PrivateKey.generate({ type: "rsa", bits }), protection);
  }

  /** Wraps an existing key. */
  async importRsaKey(key: PrivateKey, protection?: Protection): Promise<WrappedKey> {
    checkRsaKey(key);
    return { wrapped: await this.#wrap("RSA key", key.toPkcs8(), protection), publicKey: key.publicKey };
  }

  /** Signs a SHA-1 or SHA-256 hash. */
  async signHash(
    wrapped: Uint8Array,
    hash: Uint8Array,
    padding: SignaturePadding,
    password?: Password,
  ): Promise<Uint8Array> {
    const algorithm = checkHash(hash, padding);
    return signHash(await this.#rsaKey(wrapped, password), algorithm, hash, padding);
  }

  /** Its `pkcs1` decryption does not run in constant time. */
  async decrypt(
    wrapped: Uint8Array,
    ciphertext: Uint8Array,
    padding: EncryptionPadding,
    password?: Password,
  ): Promise<Uint8Array> {
    checkEncryptionPadding(padding);
    return decrypt(await this.#rsaKey(wrapped, password), plainBytes(ciphertext), padding);
  }

  /** Forgets the vault's password and the keys derived from it. */
  async close(): Promise<void> {
    this.#closed = true;
    this.#passwordHash.fill(0);
    this.#keys.clear();
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Wipes `plaintext`. */
  async #wrap(content: Content, plaintext: Uint8Array, protection: Protection | undefined): Promise<Uint8Array> {
    try {
      const { password, pcrs, version } = checkProtection(protection);
      if (pcrMask(pcrs) !== 0)
        throw new TpmError("UNSUPPORTED_PROTECTION", "the software vault has no PCRs; use a TPM");
      if (version) await this.counters.read(version.counter);
      const head = encodeWrappedHead({ content, hasPassword: password !== undefined, salt: this.#salt, version });
      return encryptAfter(head, await this.#key(this.#salt, password), plaintext);
    } finally {
      plaintext.fill(0);
    }
  }

  async #unwrap(expected: Content, wrapped: Uint8Array, password: Password | undefined): Promise<Uint8Array> {
    const { content, hasPassword, salt, version, head, body } = decodeWrapped(plainBytes(wrapped).slice());
    if (content !== expected) throw new TpmError("INVALID_ARGUMENT", `this is not a wrapped ${expected}`);
    checkPasswordGiven(hasPassword, password);
    if (version && (await this.counters.read(version.counter)) > version.value) throw staleVersion();
    const plaintext = decryptAfter(head, await this.#key(salt, password), body);
    if (plaintext) return plaintext;
    throw new TpmError("WRONG_PASSWORD", "a password is wrong, or the sealed data is damaged");
  }

  async #rsaKey(wrapped: Uint8Array, password: Password | undefined): Promise<KeyObject> {
    const pkcs8 = await this.#unwrap("RSA key", wrapped, password);
    try {
      return createPrivateKey({
        key: Buffer.from(pkcs8.buffer, pkcs8.byteOffset, pkcs8.length),
        format: "der",
        type: "pkcs8",
      });
    } finally {
      pkcs8.fill(0);
    }
  }

  #key(salt: Uint8Array, password: Password | undefined): Promise<Uint8Array> {
    if (this.#closed) throw new TpmError("TPM_CLOSED", "the software vault has been closed");
    const passwords = concatBytes(
      this.#passwordHash,
      password === undefined ? new Uint8Array() : sha256(passwordBytes(password)),
    );
    const id = toHex(sha256(concatBytes(salt, passwords)));
    const key =
      this.#keys.get(id) ??
      new Promise<Uint8Array>((resolve, reject) => {
        scrypt(passwords, salt, KEY_SIZE, SCRYPT, (error, derived) => (error ? reject(error) : resolve(derived)));
      });
    this.#keys.set(id, key);
    return key;
  }
}
