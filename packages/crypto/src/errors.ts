import { XsecError } from "@x/tlv";

export type CryptoErrorCode =
  | "MALFORMED_KEY"
  | "UNSUPPORTED_ALGORITHM"
  | "INVALID_ARGUMENT"
  | "WRONG_PASSWORD"
  | "DECRYPTION_FAILED"
  | "LIMIT_EXCEEDED";

export class CryptoError extends XsecError<CryptoErrorCode> {
  override readonly name = "CryptoError";
}

/** One error for every way that decryption fails, with no cause, so that it is no padding oracle. */
export function decryptionFailed(): CryptoError {
  return new CryptoError("DECRYPTION_FAILED", "decryption failed: the key is wrong or the ciphertext is damaged");
}
