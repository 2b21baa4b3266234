import type { KeyAlgorithm } from "../algorithms.js";

/** An engine answers at once when it can, which spares Node's synchronous calls a trip through the task queue. */
export type Eventually<T> = T | Promise<T>;

export type Pbkdf2Hash = "SHA-1" | "SHA-256" | "SHA-384" | "SHA-512";
export type CbcCipher = "AES" | "3DES";

export interface EnginePublicKey {
  verify(input: Uint8Array, signature: Uint8Array, threadPool: boolean): Eventually<boolean>;
  encrypt(plaintext: Uint8Array): Eventually<Uint8Array>;
}

export interface EnginePrivateKey {
  readonly spki: Uint8Array;
  sign(input: Uint8Array, threadPool: boolean): Eventually<Uint8Array>;
  decrypt(ciphertext: Uint8Array): Eventually<Uint8Array>;
}

export interface EngineCipher {
  encrypt(iv: Uint8Array, plaintext: Uint8Array): Eventually<Uint8Array>;
  decrypt(iv: Uint8Array, ciphertext: Uint8Array): Eventually<Uint8Array>;
}

/** The primitives that a platform supplies. The `#engine` import picks node:crypto or WebCrypto. */
export interface Engine {
  sha256(input: Uint8Array): Uint8Array;
  hmacSha256(secret: Uint8Array, input: Uint8Array): Uint8Array;
  randomBytes(size: number): Uint8Array;
  timingSafeEqual(a: Uint8Array, b: Uint8Array): boolean;
  pbkdf2(password: Uint8Array, salt: Uint8Array, rounds: number, size: number, hash: Pbkdf2Hash): Promise<Uint8Array>;
  cbc(cipher: CbcCipher, secret: Uint8Array): EngineCipher;
  publicKey(spki: Uint8Array, algorithm: KeyAlgorithm): EnginePublicKey;
  privateKey(pkcs8: Uint8Array, algorithm: KeyAlgorithm): Eventually<EnginePrivateKey>;
  /** Returns PKCS #8. */
  generate(algorithm: KeyAlgorithm): Promise<Uint8Array>;
}
