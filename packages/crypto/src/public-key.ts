import { engine } from "#engine";
import { equalBytes, plainBytes, refuseCopyOf } from "@x/base";
import type { KeyAlgorithm, OperationOptions } from "./algorithms.js";
import type { EnginePublicKey } from "./engine/engine.js";
import { CryptoError } from "./errors.js";
import { recogniseSpki, type RecognisedKey } from "./spki.js";

const OAEP_SHA1_OVERHEAD = 42;

/** An ECDSA, RSA or Ed25519 public key. */
export class PublicKey {
  /** The kind of key, with its curve or size. */
  readonly algorithm: KeyAlgorithm;
  /** DER SubjectPublicKeyInfo. An EC key names its curve here, even if the input spelt it out. */
  readonly spki: Uint8Array;
  #engineKey: EnginePublicKey | undefined;

  private constructor({ algorithm, spki }: RecognisedKey) {
    this.algorithm = algorithm;
    this.spki = spki;
  }

  /** Reads a DER SubjectPublicKeyInfo, and keeps a copy. RSA keys of under 1024 bits are refused. */
  static fromSpki(der: Uint8Array): PublicKey {
    refuseCopyOf("@x/crypto", { PublicKey }, der);
    return new PublicKey(recogniseSpki(plainBytes(der)));
  }

  /** The kind of key. */
  get type(): KeyAlgorithm["type"] {
    return this.algorithm.type;
  }

  /** Whether the two are the same key. */
  equals(other: PublicKey): boolean {
    return equalBytes(this.spki, other.spki);
  }

  /** False for a bad signature or a key that turns out invalid. Rejects only if the platform lacks the algorithm. */
  async verify(input: Uint8Array, signature: Uint8Array, options?: OperationOptions): Promise<boolean> {
    try {
      const valid = this.#key().verify(input, signature, options?.threadPool === true);
      return typeof valid === "boolean" ? valid : valid.catch(falseUnlessUnsupported);
    } catch (error) {
      return falseUnlessUnsupported(error);
    }
  }

  /** RSA-OAEP with SHA-1, as NDN's access control uses it. */
  async encrypt(plaintext: Uint8Array): Promise<Uint8Array> {
    if (this.type !== "rsa") {
      throw new CryptoError("UNSUPPORTED_ALGORITHM", `only RSA keys encrypt, and this is an ${this.type} key`);
    }
    const room = Math.ceil(this.algorithm.bits / 8) - OAEP_SHA1_OVERHEAD;
    if (plaintext.length > room) {
      throw new CryptoError("LIMIT_EXCEEDED", `this RSA key encrypts ${room} bytes at most, not ${plaintext.length}`);
    }
    try {
      return await this.#key().encrypt(plaintext);
    } catch (cause) {
      throw new CryptoError("MALFORMED_KEY", "the RSA public key is damaged", { cause });
    }
  }

  #key(): EnginePublicKey {
    return (this.#engineKey ??= engine.publicKey(this.spki, this.algorithm));
  }
}

function falseUnlessUnsupported(error: unknown): false {
  if (error instanceof CryptoError) throw error;
  return false;
}

/** Whether two SubjectPublicKeyInfos hold the same key. Keys of an unknown type are compared byte for byte. */
export function isSamePublicKey(a: Uint8Array, b: Uint8Array): boolean {
  try {
    return equalBytes(a, b) || PublicKey.fromSpki(a).equals(PublicKey.fromSpki(b));
  } catch {
    return false;
  }
}
