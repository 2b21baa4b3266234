import type { HmacKey, KeyAlgorithm, KeyType, OperationOptions, Password, PrivateKey, PublicKey } from "@x/crypto";
import type { Name } from "@x/packet";

/** The use of one private key, wherever it lives. */
export interface KeyHandle {
  readonly type: KeyType;
  /** Undefined for an HMAC key. */
  readonly publicKey: PublicKey | undefined;
  /** As `PrivateKey.sign` does: the input is not hashed yet, and ECDSA comes out as DER. */
  sign(input: Uint8Array, options?: OperationOptions): Promise<Uint8Array>;
  /** RSA-OAEP with SHA-1. */
  decrypt(ciphertext: Uint8Array): Promise<Uint8Array>;
  /** Absent if the key cannot leave its back end. */
  export?(): Promise<PrivateKey | HmacKey>;
}

/** For a back end whose keys can need a password. */
export interface TpmLock {
  /** Whether the back end may ask for the password on the terminal. */
  terminalMode: boolean;
  isLocked(): Promise<boolean>;
  /** Rejects if the password is wrong. */
  unlock(password: Password): Promise<void>;
}

/** A place for private keys. It never replaces a key: a name that is taken gives a TpmError `KEY_EXISTS`. */
export interface TpmBackend {
  /** `scheme:location`, which the PIB records. */
  readonly locator: string;
  readonly lock?: TpmLock | undefined;
  getKey(name: Name): Promise<KeyHandle | undefined>;
  /** Makes a key pair and stores it, durably, under the name that `nameFor` gives. Call that once. */
  createKey(algorithm: KeyAlgorithm, nameFor: (publicKey: PublicKey) => Name): Promise<KeyHandle>;
  importKey(name: Name, key: PrivateKey | HmacKey): Promise<KeyHandle>;
  /** An absent key is no error. */
  deleteKey(name: Name): Promise<void>;
  /** Whether another spelling of a locator means this same place. By default only `locator` does. */
  matchesLocator?(locator: string): boolean | Promise<boolean>;
  close?(): Promise<void>;
}
