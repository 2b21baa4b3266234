// The formats are imported on first use, so that a program that only verifies never loads the ASN.1 library.
import { engine } from "#engine";
import { checkOptionKeys, plainBytes, refuseCopyOf, toBytes } from "@x/base";
import { resolveKeyParams, type KeyAlgorithm, type KeyParams, type OperationOptions } from "./algorithms.js";
import type { EnginePrivateKey } from "./engine/engine.js";
import { CryptoError, decryptionFailed, invalidArgument } from "./errors.js";
import type { KeyEncodings } from "./key-formats.js";
import { PublicKey } from "./public-key.js";

/** Text is taken as UTF-8. */
export type Password = string | Uint8Array;

/** How a private key is encrypted under a password. */
export interface EncryptKeyOptions {
  /** PBKDF2 rounds. The default, 600,000, suits a typed password; a random one needs few. */
  readonly rounds?: number;
}

/** An ECDSA, RSA or Ed25519 private key that is held in this process. */
export class PrivateKey {
  /** The public half. */
  readonly publicKey: PublicKey;
  readonly #key: EnginePrivateKey;
  readonly #encodings: KeyEncodings;

  private constructor(key: EnginePrivateKey, encodings: KeyEncodings) {
    this.publicKey = PublicKey.fromSpki(key.spki);
    this.#key = key;
    this.#encodings = encodings;
  }

  /** Makes a key pair, by default ECDSA on P-256. */
  static async generate(params?: KeyParams): Promise<PrivateKey> {
    return PrivateKey.#load(await engine.generate(resolveKeyParams(params)));
  }

  /** Reads an unencrypted PKCS #1, SEC1 or PKCS #8 key. */
  static async fromDer(der: Uint8Array): Promise<PrivateKey> {
    refuseCopyOf("@x/crypto", { PrivateKey }, der);
    const input = plainBytes(der);
    try {
      const key = await PrivateKey.#load(input);
      // The formats store the public half beside the secret, and nothing else notices when the two disagree.
      const probe = engine.randomBytes(32);
      if (await key.publicKey.verify(probe, await key.sign(probe))) return key;
    } catch (cause) {
      if (cause instanceof CryptoError) throw cause;
      throw new CryptoError("MALFORMED_KEY", "the private key is damaged", { cause });
    }
    throw new CryptoError("MALFORMED_KEY", "the private key is damaged: it does not fit its own public half");
  }

  /** Reads an EncryptedPrivateKeyInfo: PBES2 with AES or 3DES. */
  static async fromEncryptedPkcs8(der: Uint8Array, password: Password): Promise<PrivateKey> {
    const { decryptPkcs8, wrongPassword } = await import("./pbes2.js");
    const pkcs8 = await decryptPkcs8(plainBytes(der), toBytes(password));
    try {
      return await PrivateKey.fromDer(pkcs8);
    } catch (error) {
      // One wrong password in 256 gives good padding around garbage.
      throw error instanceof CryptoError && error.code === "MALFORMED_KEY" ? wrongPassword() : error;
    } finally {
      pkcs8.fill(0);
    }
  }

  static async #load(der: Uint8Array): Promise<PrivateKey> {
    const { readPrivateKey } = await import("./key-formats.js");
    const encodings = readPrivateKey(der);
    return new PrivateKey(await engine.privateKey(encodings.pkcs8, encodings.algorithm), encodings);
  }

  /** The kind of key. */
  get type(): KeyAlgorithm["type"] {
    return this.publicKey.type;
  }

  /** RSA PKCS #1 v1.5 or DER-encoded ECDSA, both over SHA-256, or pure Ed25519. */
  async sign(input: Uint8Array, options?: OperationOptions): Promise<Uint8Array> {
    return this.#key.sign(input, options?.threadPool === true);
  }

  /** RSA-OAEP with SHA-1. */
  async decrypt(ciphertext: Uint8Array): Promise<Uint8Array> {
    if (this.type !== "rsa") {
      throw new CryptoError("UNSUPPORTED_ALGORITHM", `only RSA keys decrypt, and this is an ${this.type} key`);
    }
    try {
      return await this.#key.decrypt(ciphertext);
    } catch {
      throw decryptionFailed();
    }
  }

  /** The key as unencrypted PKCS #8, in DER. */
  toPkcs8(): Uint8Array {
    return this.#encodings.pkcs8.slice();
  }

  /** What OpenSSL and ndn-cxx write: PKCS #1 for RSA, SEC1 for EC, and PKCS #8 for Ed25519. */
  toPkcs1(): Uint8Array {
    return this.#encodings.traditional.slice();
  }

  /** PBES2 with PBKDF2-HMAC-SHA256 and AES-256-CBC. */
  async toEncryptedPkcs8(password: Password, options?: EncryptKeyOptions): Promise<Uint8Array> {
    const keys = { known: ["rounds"], misplaced: { iterations: "rounds" } };
    checkOptionKeys(options, { ...keys, of: "the encryption of a key", toError: invalidArgument });
    const { encryptPkcs8 } = await import("./pbes2.js");
    return encryptPkcs8(this.#encodings.pkcs8, toBytes(password), options?.rounds);
  }
}
