import { XsecError } from "@x/tlv";

/** Why a revocation could not be read, made or ruled out. */
export type RevocationErrorCode =
  | "MALFORMED_RECORD"
  | "FUTURE_RECORD"
  | "NO_REVOCATION_ANSWER"
  | "FILE_UNREADABLE"
  | "INVALID_ARGUMENT"
  | "LIMIT_EXCEEDED";

/** When a check throws one, the validator refuses the packet and gives this error as the `cause`. */
export class RevocationError extends XsecError<RevocationErrorCode> {
  /** The class's name. */
  override readonly name = "RevocationError";
}

export function invalidArgument(message: string): RevocationError {
  return new RevocationError("INVALID_ARGUMENT", message);
}

export function checkDuration(name: string, value: number, minimum: number): number {
  if (Number.isFinite(value) && value >= minimum) return value;
  throw invalidArgument(`${name} must be a number of milliseconds from ${minimum} up, not ${String(value)}`);
}
