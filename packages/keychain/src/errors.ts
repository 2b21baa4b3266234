import { XsecError } from "@x/tlv";

export type KeyChainErrorCode =
  | "SIGNER_NOT_FOUND"
  | "INVALID_SIGNING_INFO"
  | "INVALID_LOCATOR"
  | "LOCATOR_MISMATCH"
  | "KEY_EXISTS"
  | "KEY_MISMATCH"
  | "INVALID_ARGUMENT";

export class KeyChainError extends XsecError<KeyChainErrorCode> {
  override readonly name = "KeyChainError";
}
