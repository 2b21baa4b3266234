import type { Name } from "@x/packet";
import { XsecError } from "@x/tlv";
import type { PibLevel } from "./store.js";

export type PibErrorCode =
  | "NOT_FOUND"
  | "NO_DEFAULT"
  | "KEY_MISMATCH"
  | "INVALID_ARGUMENT"
  | "PIB_BUSY"
  | "PIB_CORRUPT"
  | "PIB_CLOSED"
  | "PIB_IO";

export class PibError extends XsecError<PibErrorCode> {
  override readonly name = "PibError";
}

export function notFound(level: PibLevel, name: Name): PibError {
  return new PibError("NOT_FOUND", `the ${level} ${name.toString()} does not exist`);
}

export function keyMismatch(keyName: Name): PibError {
  return new PibError("KEY_MISMATCH", `the key ${keyName.toString()} exists already, with another public key`);
}
