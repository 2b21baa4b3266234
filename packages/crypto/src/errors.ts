import { XsecError } from "@x/tlv";

/** Why a key could not be read or used. */
export type CryptoErrorCode =
  | "MALFORMED_KEY"
  | "UNSUPPORTED_ALGORITHM"
  | "INVALID_ARGUMENT"
  | "WRONG_PASSWORD"
  | "DECRYPTION_FAILED"
  | "LIMIT_EXCEEDED";

/** A key that cannot be read or used, or a decryption that failed. */
export class CryptoError extends XsecError<CryptoErrorCode> {
  /** Always `CryptoError`. */
  override readonly name = "CryptoError";
}

/** One error for every way that decryption fails, with no cause, so that it is no padding oracle. */
export function decryptionFailed(): CryptoError {
  return new CryptoError("DECRYPTION_FAILED", "decryption failed: the key is wrong or the ciphertext is damaged");
}

export function invalidArgument(message: string): CryptoError {
  return new CryptoError("INVALID_ARGUMENT", message);
}
