import { HmacKey, sha256, type KeyType, type OperationOptions } from "@x/crypto";
import { SignatureType } from "./constants.js";
import { HMAC_IDENTITY } from "./key-names.js";
import { Name, type NameLike } from "./name.js";
import type { ValidityPeriod } from "./validity.js";

/** Whatever can sign a packet. `KeyChain.signer` makes one, and so do the functions below. */
export interface Signer {
  /** One of `SignatureType`. */
  readonly type: number;
  /** The name of the key or its certificate, for the KeyLocator. A digest has none. */
  readonly keyLocator?: Name | undefined;
  /** Written into each SignatureInfo. */
  readonly validity?: ValidityPeriod | undefined;
  /** Custom elements for each SignatureInfo, each a whole TLV of an even type above 31. */
  readonly signatureExtensions?: readonly Uint8Array[] | undefined;
  /** The signature of these bytes. */
  sign(input: Uint8Array, options?: OperationOptions): Promise<Uint8Array>;
  /** The time for the next signed Interest. Signers that share a key share this, so that their times never repeat. */
  nextTimestamp?(): number;
}

/** A `PrivateKey`, an `HmacKey` or a TPM's `KeyHandle`. */
export interface SigningKey {
  /** The key's algorithm, which decides the signature type. */
  readonly type: KeyType;
  /** The signature of these bytes. */
  sign(input: Uint8Array, options?: OperationOptions): Promise<Uint8Array>;
}

const TYPE_OF_KEY: Readonly<Record<KeyType, number>> = {
  rsa: SignatureType.Rsa,
  ecdsa: SignatureType.Ecdsa,
  hmac: SignatureType.Hmac,
  ed25519: SignatureType.Ed25519,
};

/** The `SignatureType` that a key makes. */
export function signatureTypeOf(key: { readonly type: KeyType }): number {
  return TYPE_OF_KEY[key.type];
}

/** Signs with a key that is in no key chain, and writes `keyLocator` into each packet. */
export function keySigner(key: SigningKey, keyLocator: NameLike): Signer {
  return {
    type: signatureTypeOf(key),
    keyLocator: Name.from(keyLocator).copy(),
    sign: (input, options) => key.sign(input, options),
  };
}

/** Signs with a SHA-256 digest, which shows damage but says nothing of who made the packet. */
export function digestSigner(): Signer {
  return { type: SignatureType.Digest, sign: async (input) => sha256(input) };
}

/** The KeyLocator defaults to the one that ndn-cxx derives from the secret. */
export function hmacSigner(secret: HmacKey | Uint8Array, keyLocator?: NameLike): Signer {
  const key = secret instanceof HmacKey ? secret : new HmacKey(secret);
  return keySigner(key, keyLocator ?? hmacKeyName(key));
}

/** The name that ndn-cxx derives from a shared secret. */
export function hmacKeyName(key: HmacKey, prefix: NameLike = HMAC_IDENTITY): Name {
  return Name.from(prefix).append(sha256(key.toBytes()));
}
