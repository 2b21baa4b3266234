import type { Name } from "@x/packet";
import { XsecError } from "@x/tlv";

/** Why a private key could not be made, found or used. */
export type TpmErrorCode =
  | "KEY_NOT_FOUND"
  | "KEY_EXISTS"
  | "KEY_NOT_EXPORTABLE"
  | "MALFORMED_KEY"
  | "UNSUPPORTED_ALGORITHM"
  | "INVALID_ARGUMENT"
  | "UNSUPPORTED_PROTECTION"
  | "WRONG_PASSWORD"
  | "WRONG_OWNER_PASSWORD"
  | "WRONG_TPM"
  | "PCR_MISMATCH"
  | "STALE_VERSION"
  | "TPM_LIBRARY_MISSING"
  | "TPM_UNAVAILABLE"
  | "TPM_PERMISSION_DENIED"
  | "TPM_LOCKOUT"
  | "TPM_FULL"
  | "TPM_FAILED"
  | "TPM_LOCKED"
  | "TPM_CLOSED"
  | "TPM_IO";

/** A failure of the place where private keys are kept, be it files, a TPM 2.0 or a token. */
export class TpmError extends XsecError<TpmErrorCode> {
  /** Always `TpmError`. */
  override readonly name = "TpmError";
}

export function keyExists(name: Name): TpmError {
  return new TpmError("KEY_EXISTS", `the private key ${name.toString()} exists already; choose another key id`);
}
