import type { Name } from "@x/packet";
import { XsecError } from "@x/tlv";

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

export class SecurityV1Error extends XsecError<SecurityV1ErrorCode> {
  override readonly name = "SecurityV1Error";
}

export function invalidArgument(message: string): SecurityV1Error {
  return new SecurityV1Error("INVALID_ARGUMENT", message);
}

export function revoked(level: string, name: Name): SecurityV1Error {
  return new SecurityV1Error("REVOKED", `the ${level} ${name.toString()} is revoked; make a new one`);
}
