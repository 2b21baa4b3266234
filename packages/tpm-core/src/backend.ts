import type { HmacKey, KeyAlgorithm, KeyType, OperationOptions, Password, PrivateKey, PublicKey } from "@x/crypto";
import type { Name } from "@x/packet";

/** The use of one private key, wherever it lives. */
export interface KeyHandle {
  /** The kind of key. */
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
  /** Whether a password is still needed before a key can be used. */
  isLocked(): Promise<boolean>;
  /** Rejects if the password is wrong. */
  unlock(password: Password): Promise<void>;
}

/** A place for private keys. It never replaces a key: a name that is taken gives a TpmError `KEY_EXISTS`. */
export interface TpmBackend {
  /** `scheme:location`, which the PIB records. */
  readonly locator: string;
  /** Absent if keys never need a password. */
  readonly lock?: TpmLock | undefined;
  /** Undefined if there is no such key. It rejects if it cannot tell. */
  getKey(name: Name): Promise<KeyHandle | undefined>;
  /** Makes a key pair and stores it, durably, under the name that `nameFor` gives. Call that once. */
  createKey(algorithm: KeyAlgorithm, nameFor: (publicKey: PublicKey) => Name): Promise<KeyHandle>;
  /** Stores a key that was made elsewhere, durably. What it cannot hold is a TpmError `UNSUPPORTED_ALGORITHM`. */
  importKey(name: Name, key: PrivateKey | HmacKey): Promise<KeyHandle>;
  /**
   * Takes on a key that the device holds already, under the name that `nameFor` gives. Call that once. `source` says
   * which key, in the back end's own way. The original is never changed: `deleteKey` only forgets an adopted key.
   */
  adoptKey?(source: string, nameFor: (publicKey: PublicKey) => Name): Promise<KeyHandle>;
  /** Rejects if `deleteKey` would, say for want of a PIN. A key chain asks before it takes the key out of its PIB. */
  checkDelete?(name: Name): Promise<void>;
  /** An absent key is no error. */
  deleteKey(name: Name): Promise<void>;
  /** Whether another spelling of a locator means this same place. By default only `locator` does. */
  matchesLocator?(locator: string): boolean | Promise<boolean>;
  /** Lets go of whatever the back end holds open. */
  close?(): Promise<void>;
}
