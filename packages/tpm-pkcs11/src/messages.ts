// What passes between a back end and the thread that calls its module.
import { fromHex, toHex } from "@x/base";
import type { KeyAlgorithm } from "@x/crypto";
import type { TokenAttributes } from "@x/tpm-core/internal/node";

/** The size of the ids that xsec gives. It is that of SHA-1, which tokens have room for. */
export const ID_SIZE = 20;

/** The CKA_ID and CKA_LABEL to look for. One that is left out matches any. */
export interface KeyAddress {
  readonly id?: Uint8Array | undefined;
  readonly label?: Uint8Array | undefined;
}

export interface KeyNaming {
  readonly id: Uint8Array;
  readonly label: Uint8Array;
}

/** A private key in the token, with the public key that it must have. */
export interface TokenKey extends KeyAddress {
  readonly spki: Uint8Array;
}

/** A TokenKey as text. It goes with every signature: text is the cheapest thing to send, and serves as a cache key. */
export type PackedKey = string;

export function packKey({ id, label, spki }: TokenKey): PackedKey {
  return JSON.stringify({ id: id && toHex(id), label: label && toHex(label), spki: toHex(spki) });
}

export function unpackKey(packed: PackedKey): TokenKey {
  const fields = Object.entries(JSON.parse(packed) as Record<string, string>);
  return Object.fromEntries(fields.map(([name, hex]) => [name, fromHex(hex)])) as unknown as TokenKey;
}

/** A call that needs the PIN throws TPM_LOCKED, before it changes anything, until `unlock` has succeeded. */
export interface TokenCalls {
  isLocked(): boolean;
  unlock(pin: Uint8Array): void;
  /** Throws unless the token is there and logged in. */
  checkAccess(): void;
  /** The public key of the private key with this id. */
  find(id: Uint8Array): Uint8Array | undefined;
  /** The public key with this id, if the token shows it to anyone. */
  findWithoutPin(id: Uint8Array): Uint8Array | undefined;
  /** False if the private key was deleted, or replaced by another. */
  holds(key: TokenKey): boolean;
  /** The one private key that a URI names. */
  identify(token: TokenAttributes, address: KeyAddress): TokenKey;
  /** Makes a pair under a random id, since its name may depend on its public key. */
  generate(algorithm: KeyAlgorithm): { id: Uint8Array; spki: Uint8Array };
  /** False if the new id is taken. */
  rename(id: Uint8Array, naming: KeyNaming): boolean;
  /** False if the id is taken. */
  import(pkcs8: Uint8Array, spki: Uint8Array, naming: KeyNaming): boolean;
  restorePublicHalf(pkcs8: Uint8Array, spki: Uint8Array, naming: KeyNaming): void;
  destroy(id: Uint8Array): void;
  /** `input` is what the mechanism takes: a digest, a DigestInfo, or for Ed25519 the message. */
  sign(key: PackedKey, input: Uint8Array): Uint8Array;
  decrypt(key: PackedKey, ciphertext: Uint8Array): Uint8Array;
  close(): void;
}

export interface Request {
  /** Tells the back ends that share a thread apart. */
  readonly client: number;
  readonly token: TokenAttributes;
  readonly method: keyof TokenCalls;
  readonly args: readonly unknown[];
}

/** Replies come in the order of their requests. */
export interface Reply {
  readonly value?: unknown;
  readonly error?: { readonly code: string; readonly message: string };
}
