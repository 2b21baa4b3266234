import type { Password, PrivateKey, PublicKey } from "@x/crypto";

/** `oaep` hashes with SHA-256. `pkcs1` is version 1.5, whose failures tell an attacker much: avoid it if you can. */
export type EncryptionPadding = "oaep" | "oaep-sha1" | "pkcs1";

/** `pkcs1` is version 1.5. `pss` has a salt as long as the hash, or on older TPM chips the longest that fits. */
export type SignaturePadding = "pkcs1" | "pss";

/** The conditions for using what a vault has wrapped. All but the password travel in the wrapped bytes. */
export interface Protection {
  /** Needed for every use. It cannot be empty. */
  readonly password?: Password | undefined;
  /** These PCRs of the SHA-256 bank must keep the values that they have now. */
  readonly pcrs?: readonly number[] | undefined;
  /** The counter must not have passed `value`. */
  readonly version?:
    | {
        /** Says which counter, in the vault's own way. */
        readonly counter: Uint8Array;
        /** The value that belongs to this version of the data. */
        readonly value: bigint;
      }
    | undefined;
}

/** An RSA key that only its vault can use. */
export interface WrappedKey {
  /** The private key, in a form that is safe to store. */
  readonly wrapped: Uint8Array;
  /** The public half. */
  readonly publicKey: PublicKey;
}

/** Counters that outlive the process and never go down. One that is gone gives a TpmError `STALE_VERSION`. */
export interface VersionCounters {
  /** Returns the new counter's id. It may start at any value. */
  create(): Promise<Uint8Array>;
  /** The counter's present value. */
  read(counter: Uint8Array): Promise<bigint>;
  /** Raises the counter to `value` unless it is there already, and never further, even when calls race. */
  advance(counter: Uint8Array, value: bigint): Promise<void>;
  /** An absent counter is no error. */
  delete(counter: Uint8Array): Promise<void>;
}

/**
 * Wraps small secrets and RSA keys so that only this device can use them. It keeps nothing but counters: the caller
 * stores the wrapped bytes. A condition that it cannot enforce is refused with `UNSUPPORTED_PROTECTION`.
 */
export interface KeyVault {
  /** Names the kind of vault in what is sealed, such as `tpm-hw`. */
  readonly kind: string;
  /** The counters that tell the newest version of sealed data from older ones. */
  readonly counters: VersionCounters;
  /** The secret has 1 to 128 bytes. */
  wrapSecret(secret: Uint8Array, protection?: Protection): Promise<Uint8Array>;
  /** Never opens a wrapped key. */
  unwrapSecret(wrapped: Uint8Array, password?: Password): Promise<Uint8Array>;
  /** Makes an RSA key that only this vault can use. */
  createRsaKey(bits: number, protection?: Protection): Promise<WrappedKey>;
  /** Wraps an RSA key that was made elsewhere. */
  importRsaKey(key: PrivateKey, protection?: Protection): Promise<WrappedKey>;
  /** The hash is SHA-1 (20 bytes) or SHA-256 (32 bytes). */
  signHash(wrapped: Uint8Array, hash: Uint8Array, padding: SignaturePadding, password?: Password): Promise<Uint8Array>;
  /** Decrypts with a wrapped RSA key. */
  decrypt(
    wrapped: Uint8Array,
    ciphertext: Uint8Array,
    padding: EncryptionPadding,
    password?: Password,
  ): Promise<Uint8Array>;
  /** Lets go of whatever the vault holds open. */
  close?(): Promise<void>;
}
