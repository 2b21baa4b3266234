import { checkOptionKeys } from "@x/base";
import { randomBytes, sha256, type KeyParams, type PublicKey } from "@x/crypto";
import { Component, type ComponentLike, type Name } from "@x/packet";
import { TpmError } from "./errors.js";

/** How a new key's name ends: with `keyId` if that is given, else as `keyIdType` says. */
export interface KeyIdOptions {
  /** One name component. An id that is taken gives `KEY_EXISTS`. */
  readonly keyId?: ComponentLike | undefined;
  /** Eight random bytes (the default), or the SHA-256 of the public key. */
  readonly keyIdType?: "random" | "sha256" | undefined;
}

/** The kind of key, and its id. With no `type`, the default kind is made. */
export type CreateKeyParams = (
  | KeyParams
  | {
      /** Left out, for the default kind. */
      readonly type?: undefined;
    }
) &
  KeyIdOptions;

/** Checks the options now, so that a bad one fails before a slow key generation. */
export function keyNamer(identity: Name, options: KeyIdOptions): (publicKey: PublicKey) => Name {
  const toError = (message: string): TpmError => new TpmError("INVALID_ARGUMENT", message);
  checkOptionKeys(options, { of: "a new key", known: ["keyId", "keyIdType"], toError });
  const { keyId, keyIdType } = options;
  const prefix = identity.append("KEY");
  if (keyId !== undefined) {
    const id = Component.from(keyId);
    if (keyIdType !== undefined) throw new TpmError("INVALID_ARGUMENT", "give keyId or keyIdType, not both");
    if (id.value.length === 0) throw new TpmError("INVALID_ARGUMENT", "a key id cannot be empty");
    // A KeyLocator with that certificate's name would read as a key of another identity.
    if (id.equals("KEY")) throw new TpmError("INVALID_ARGUMENT", "a key id cannot be KEY");
    const name = prefix.append(id);
    return () => name;
  }
  if (keyIdType === "sha256") return (publicKey) => prefix.append(sha256(publicKey.spki));
  if (keyIdType === "random" || keyIdType === undefined) return () => prefix.append(randomBytes(8));
  throw new TpmError("INVALID_ARGUMENT", `unknown keyIdType ${String(keyIdType)}; use random or sha256`);
}
