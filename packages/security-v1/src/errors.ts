import type { Name } from "@x/packet";
import { XsecError } from "@x/tlv";

/**
 * - `MALFORMED_CERT`, `MALFORMED_KEY`: a certificate or a key file cannot be read.
 * - `EXPIRED_CERT`, `REVOKED`: it is outside its dates, or was revoked.
 * - `NOT_FOUND`, `NO_DEFAULT`: the store has no such item, or no default one.
 * - `IS_DEFAULT`: the default identity cannot be deleted.
 * - `KEY_EXISTS`, `KEY_MISMATCH`, `KEY_NOT_FOUND`: a key's name is taken, its halves differ, or its file is missing.
 * - `SIGNING_REFUSED`: the policy does not let that certificate sign that name.
 * - `STORE_NOT_FOUND`, `STORE_CORRUPT`, `STORE_CLOSED`, `STORE_IO`, `READ_ONLY`: the store cannot be used so.
 * - `INVALID_ARGUMENT`, `LIMIT_EXCEEDED`: a call was given the wrong thing, or too much.
 */
export type SecurityV1ErrorCode =
  | "MALFORMED_CERT"
  | "MALFORMED_KEY"
  | "EXPIRED_CERT"
  | "REVOKED"
  | "NOT_FOUND"
  | "NO_DEFAULT"
  | "IS_DEFAULT"
  | "KEY_EXISTS"
  | "KEY_MISMATCH"
  | "KEY_NOT_FOUND"
  | "SIGNING_REFUSED"
  | "STORE_NOT_FOUND"
  | "STORE_CORRUPT"
  | "STORE_CLOSED"
  | "STORE_IO"
  | "READ_ONLY"
  | "INVALID_ARGUMENT"
  | "LIMIT_EXCEEDED";

/** A failure of a v1 store, key or certificate. A refused packet gives a ValidationError instead. */
export class SecurityV1Error extends XsecError<SecurityV1ErrorCode> {
  /** The name of this class. */
  override readonly name = "SecurityV1Error";
}

export function invalidArgument(message: string): SecurityV1Error {
  return new SecurityV1Error("INVALID_ARGUMENT", message);
}

export function revoked(level: string, name: Name): SecurityV1Error {
  return new SecurityV1Error("REVOKED", `the ${level} ${name.toString()} is revoked; make a new one`);
}
