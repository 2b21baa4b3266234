import { checkOptionKeys } from "@x/base";
import type { Name } from "@x/packet";
import { XsecError } from "@x/tlv";
import type { PibLevel } from "./store.js";

/**
 * Why a PIB failed: the item does not exist; there is no default; a key or certificate has another public key than the
 * stored one; an argument is wrong; the file is locked, is damaged, has been closed, or cannot be read or written.
 */
export type PibErrorCode =
  | "NOT_FOUND"
  | "NO_DEFAULT"
  | "KEY_MISMATCH"
  | "INVALID_ARGUMENT"
  | "PIB_BUSY"
  | "PIB_CORRUPT"
  | "PIB_CLOSED"
  | "PIB_IO";

/** A failure of a PIB (public information base) or of its store. */
export class PibError extends XsecError<PibErrorCode> {
  /** Always `"PibError"`. */
  override readonly name = "PibError";
}

export function notFound(level: PibLevel, name: Name): PibError {
  return new PibError("NOT_FOUND", `the ${level} ${name.toString()} does not exist`);
}

export function keyMismatch(keyName: Name): PibError {
  return new PibError("KEY_MISMATCH", `the key ${keyName.toString()} exists already, with another public key`);
}

/** Refuses a misspelt option of the call `of`. */
export function checkKeys(of: string, options: object, known: readonly string[]): void {
  checkOptionKeys(options, { of, known, toError: (message) => new PibError("INVALID_ARGUMENT", message) });
}
