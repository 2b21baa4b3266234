import { XsecError } from "@x/tlv";

export type SecureDataErrorCode =
  | "ACCESS_DENIED"
  | "WRONG_USAGE"
  | "WRONG_VAULT"
  | "MALFORMED_BLOB"
  | "UNSUPPORTED_VERSION"
  | "LIMIT_EXCEEDED"
  | "INVALID_ARGUMENT"
  | "CLOSED";

export class SecureDataError extends XsecError<SecureDataErrorCode> {
  override readonly name = "SecureDataError";
}

export function invalidArgument(message: string): SecureDataError {
  return new SecureDataError("INVALID_ARGUMENT", message);
}

export function malformedBlob(reason: string, cause?: unknown): SecureDataError {
  return new SecureDataError("MALFORMED_BLOB", `not a sound sealed blob: ${reason}`, { cause });
}
