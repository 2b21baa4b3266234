import { XsecError } from "@x/tlv";

/** Why a key chain could not be opened or changed, or could not sign. */
export type KeyChainErrorCode =
  | "SIGNER_NOT_FOUND"
  | "INVALID_SIGNING_INFO"
  | "INVALID_LOCATOR"
  | "LOCATOR_MISMATCH"
  | "KEY_EXISTS"
  | "KEY_MISMATCH"
  | "INVALID_ARGUMENT";

/** A failure of the key chain itself. Those of its two halves come as `PibError` and `TpmError`. */
export class KeyChainError extends XsecError<KeyChainErrorCode> {
  /** Always `KeyChainError`. */
  override readonly name = "KeyChainError";
}
