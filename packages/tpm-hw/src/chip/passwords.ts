import { BoundedMap, codeOf, concatBytes, toBytes, toHex } from "@x/base";
import { sha256 } from "@x/crypto";
import { TpmError } from "@x/tpm-core";
import type { TpmObject } from "../objects/tpm-object.js";

const REMEMBERED = 4096;
const ANY_OBJECT = "any";

/** What a password is for: an object, or by its handle the owner or a persistent key. */
export type Holder = TpmObject | number;

/** What the TPM has said to each password, so that one that it refused is never sent again. It keeps only hashes. */
export class PasswordRecord {
  readonly #accepted = new BoundedMap<string, true>(REMEMBERED);
  readonly #refused = new BoundedMap<string, Error>(REMEMBERED);

  /**
   * Throws the earlier refusal. A password that one object has refused and none has accepted is most likely mistyped,
   * so it is kept from all objects: else a folder of blobs would cost a try each.
   */
  checkNotRefused(holder: Holder, auth: Uint8Array): void {
    const refusal = this.#refused.get(entry(holder, auth));
    if (refusal) throw refusal;
    if (!isObjectPassword(holder, auth) || this.wasAccepted(holder, auth)) return;
    const anywhere = entry(ANY_OBJECT, auth);
    const elsewhere = this.#refused.get(anywhere);
    if (elsewhere && !this.#accepted.has(anywhere)) throw withheld(elsewhere);
  }

  wasAccepted(holder: Holder, auth: Uint8Array): boolean {
    return this.#accepted.has(entry(holder, auth));
  }

  accept(holder: Holder, auth: Uint8Array): void {
    if (this.wasAccepted(holder, auth)) return;
    for (const key of entries(holder, auth)) this.#accepted.set(key, true);
  }

  /** For an object made here. A mistyped password fits that too, so it says nothing of other objects. */
  assign(object: TpmObject, auth: Uint8Array): void {
    this.#accepted.set(entry(object, auth), true);
  }

  /** Returns the error. */
  refuse(holder: Holder, auth: Uint8Array, error: Error): Error {
    for (const key of entries(holder, auth)) this.#refused.set(key, error);
    return error;
  }
}

/** The password may be right for this object, so the error must not say that it is wrong. */
function withheld(refusal: Error): Error {
  if (codeOf(refusal) !== "WRONG_PASSWORD") return refusal;
  const message =
    "the password was wrong for another key or secret, so it is not sent again. " +
    "If it is right for this one, open this one first, in a new vault or key chain";
  return new TpmError("WRONG_PASSWORD", message, { cause: refusal });
}

const isObjectPassword = (holder: Holder, auth: Uint8Array): boolean => typeof holder === "object" && auth.length > 0;

function entries(holder: Holder, auth: Uint8Array): string[] {
  return [entry(holder, auth), ...(isObjectPassword(holder, auth) ? [entry(ANY_OBJECT, auth)] : [])];
}

function entry(holder: Holder | typeof ANY_OBJECT, auth: Uint8Array): string {
  const id = typeof holder === "object" ? holder.id : holder;
  return toHex(sha256(concatBytes(toBytes(`${id}:`), auth)));
}
