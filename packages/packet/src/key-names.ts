// A key is <identity>/KEY/<id>, and a certificate <key>/<issuer>/<version>.
import { Name, type NameLike } from "./name.js";

const KEY = Uint8Array.of(8, 3, 0x4b, 0x45, 0x59);

/** What stands for the signer of a packet that carries only a digest. */
export const DIGEST_IDENTITY = "/localhost/identity/digest-sha256";

/** The prefix of the names that ndn-cxx gives HMAC keys. */
export const HMAC_IDENTITY = "/localhost/identity/hmac";

/** Whether the name has the form `<identity>/KEY/<id>`. */
export function isKeyName(name: NameLike): boolean {
  return hasKeyFromEnd(Name.from(name), 2);
}

/** Whether the name has the form `<identity>/KEY/<id>/<issuer>/<version>`. */
export function isCertificateName(name: NameLike): boolean {
  return hasKeyFromEnd(Name.from(name), 4);
}

/**
 * The key that a KeyLocator names, or undefined unless it has one to three components after `KEY`.
 * The last such `KEY` counts, because an identity may contain one too.
 */
export function keyNameOf(keyLocator: NameLike): Name | undefined {
  const name = Name.from(keyLocator);
  if (hasKeyFromEnd(name, 2)) return name;
  if (hasKeyFromEnd(name, 3)) return name.slice(0, -1);
  return hasKeyFromEnd(name, 4) ? name.slice(0, -2) : undefined;
}

function hasKeyFromEnd(name: Name, distance: number): boolean {
  return name.length >= distance && name.hasAt(name.length - distance, KEY);
}
