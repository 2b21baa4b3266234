/** An ephemeral P-256 key. */
export interface EcdhKey {
  /** The uncompressed point. */
  readonly publicKey: Uint8Array;
  /** ECDH, then HKDF-SHA256 to 16 bytes. Rejects if `peer` is not on the curve. */
  deriveKey(peer: Uint8Array, salt: Uint8Array, info: Uint8Array): Promise<Uint8Array>;
}

export interface Sealed {
  readonly iv: Uint8Array;
  readonly tag: Uint8Array;
  readonly ciphertext: Uint8Array;
}

/** What sealing needs of a platform. The cipher is AES-128-GCM. */
export interface SessionCrypto {
  generateEcdhKey(): Promise<EcdhKey>;
  encrypt(key: Uint8Array, iv: Uint8Array, plaintext: Uint8Array, associated: Uint8Array): Promise<Sealed>;
  /** Rejects if the tag is wrong. */
  decrypt(key: Uint8Array, sealed: Sealed, associated: Uint8Array): Promise<Uint8Array>;
}

export const KEY_SIZE = 16;
export const TAG_SIZE = 16;
