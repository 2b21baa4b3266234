import { XsecError } from "@x/tlv";

/** Why a call was refused. The vault's own refusals, such as `STALE_VERSION`, come as a `TpmError`. */
export type SecureDataErrorCode =
  | "ACCESS_DENIED"
  | "WRONG_USAGE"
  | "WRONG_VAULT"
  | "MALFORMED_BLOB"
  | "UNSUPPORTED_VERSION"
  | "LIMIT_EXCEEDED"
  | "INVALID_ARGUMENT"
  | "CLOSED";

/** A call that the policy does not allow, a blob that is not sound, or a wrong argument. */
export class SecureDataError extends XsecError<SecureDataErrorCode> {
  /** Always `SecureDataError`. */
  override readonly name = "SecureDataError";
}

export function invalidArgument(message: string): SecureDataError {
  return new SecureDataError("INVALID_ARGUMENT", message);
}

export function malformedBlob(reason: string, cause?: unknown): SecureDataError {
  return new SecureDataError("MALFORMED_BLOB", `not a sound sealed blob: ${reason}`, { cause });
}
