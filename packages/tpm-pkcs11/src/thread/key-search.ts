// Finding the objects of a key. The two halves of a pair belong together because they have the same CKA_ID.
import { equalBytes } from "@x/base";
import type { PublicKey } from "@x/crypto";
import { TpmError } from "@x/tpm-core";
import type { KeyAddress, TokenKey } from "../messages.js";
import { CallError } from "./call-error.js";
import { CKA, CKO } from "./constants.js";
import { readPublicKey } from "./key-attributes.js";
import type { Handle, Template } from "./native.js";
import type { Session } from "./session.js";
import { waitBriefly } from "./wait.js";

const MAX_LOOKS = 20;

/**
 * Looks again while another process is in the way. One that loses a race for an id shares it for a moment, and then
 * destroys its objects, perhaps between our finding and reading them.
 */
export function onceSettled<Found>(look: () => Found, isSettled: (found: Found) => boolean = () => true): Found {
  for (let looks = 1; looks < MAX_LOOKS; looks++) {
    try {
      const found = look();
      if (isSettled(found)) return found;
    } catch (error) {
      if (!CallError.is(error, "OBJECT_HANDLE_INVALID")) throw error;
    }
    waitBriefly();
  }
  return look();
}

export function addressTemplate({ id, label }: KeyAddress): Template {
  return [...(id ? [[CKA.ID, id] as const] : []), ...(label ? [[CKA.LABEL, label] as const] : [])];
}

export function findObjects(session: Session, objectClass: number, address: KeyAddress): Handle[] {
  const found = session.find([[CKA.CLASS, objectClass], ...addressTemplate(address)]);
  // A token that is gone may answer that it holds nothing, which must not pass for a missing key.
  if (found.length === 0 && !session.isAlive()) throw new TpmError("TPM_UNAVAILABLE", "the token was removed");
  return found;
}

/** Where a private key is to be found again: by its id, or if it has none by its label. */
export function addressOf(session: Session, privateKey: Handle): KeyAddress {
  const id = session.attribute(privateKey, CKA.ID);
  return id?.length ? { id } : { label: session.attribute(privateKey, CKA.LABEL) ?? new Uint8Array() };
}

/** What may be the public half of a private key: what it shows itself, else the public keys or certificates beside it. */
export function publicHalves(session: Session, privateKey: Handle): PublicKey[] {
  const own = readPublicKey(session, privateKey);
  if (own) return [own];
  const address = addressOf(session, privateKey);
  const keys = findObjects(session, CKO.PUBLIC_KEY, address);
  const objects = keys.length > 0 ? keys : findObjects(session, CKO.CERTIFICATE, address);
  return objects.flatMap((object) => readPublicKey(session, object) ?? []);
}

/** The private keys at a key's address, but for those that are seen to have another public half. */
export function fittingPrivateKeys(session: Session, key: TokenKey): Handle[] {
  const fits = (object: Handle): boolean => {
    const halves = publicHalves(session, object);
    return halves.length === 0 || halves.some(({ spki }) => equalBytes(spki, key.spki));
  };
  return onceSettled(
    () => findObjects(session, CKO.PRIVATE_KEY, key).filter(fits),
    (found) => found.length <= 1,
  );
}

export function findPrivateKey(session: Session, key: TokenKey): Handle {
  const fitting = fittingPrivateKeys(session, key);
  if (fitting.length === 1) return fitting[0]!;
  if (fitting.length > 1)
    throw new TpmError("TPM_FAILED", "several private keys have this key's id; give each its own");
  const isReplaced = findObjects(session, CKO.PRIVATE_KEY, key).length > 0;
  throw new TpmError(
    "KEY_NOT_FOUND",
    `the private key was ${isReplaced ? "replaced by another" : "deleted from the token"}`,
  );
}
