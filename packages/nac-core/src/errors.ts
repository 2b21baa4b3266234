import { XsecError } from "@x/tlv";

/** The three kinds of key that travel in packets. */
export type KeyKind = "KEK" | "KDK" | "CK";

/**
 * Why access control failed. Below, `…` is `KEK`, `KDK` or `CK`.
 *
 * - `…_RETRIEVAL_TIMEOUT`, `…_RETRIEVAL_FAILURE`: the last of three tries had no answer; it had a Nack, or the face failed.
 * - `…_NOT_TRUSTED`, `MEMBER_NOT_TRUSTED`: the validator refused the packet or certificate. Its error is the `cause`.
 * - `…_INVALID_NAME`, `…_MALFORMED`: the packet is not the one asked for; it holds no usable key.
 * - `KDK_DECRYPTION_FAILURE`, `TPM_KEY_NOT_FOUND`: the member's key did not open the KDK; it has been deleted.
 * - `DECRYPTION_FAILED`: the ciphertext or its content key is damaged. The error is the same whatever the damage.
 * - `MALFORMED_CONTENT`, `MISSING_REQUIRED_KEY_LOCATOR`: not an `EncryptedContent` with an IV; it names no content key.
 * - `UNSUPPORTED_MEMBER_KEY`: not an RSA key of 2048 bits or more.
 * - `MEMBER_EXISTS`, `MEMBER_NOT_FOUND`: the key name is a member's with another key; there is nothing to remove.
 * - `SIGNING_FAILED`, `ENCRYPTION_FAILURE`: a key packet could not be signed; it could not be made.
 * - `STORE_IO`, `STORE_DAMAGED`, `STORE_VERSION`: the store failed; a record is damaged or missing; it is from a later xsec.
 * - `STORE_SEALING`: a record could not be sealed or unsealed, or a plain store was opened as a sealed one or the reverse.
 * - `STORE_MOVED`: the store's records have gone to another store, or a move into it is not finished.
 * - `INVALID_ARGUMENT`, `LIMIT_EXCEEDED`, `ABORTED`, `CLOSED`: a bad option; too large or too many; the signal; `close()`.
 */
export type NacErrorCode =
  | `${"KEK" | "KDK" | "CK"}_${"RETRIEVAL_FAILURE" | "RETRIEVAL_TIMEOUT" | "INVALID_NAME" | "NOT_TRUSTED" | "MALFORMED"}`
  | "KDK_DECRYPTION_FAILURE"
  | "MISSING_REQUIRED_KEY_LOCATOR"
  | "TPM_KEY_NOT_FOUND"
  | "ENCRYPTION_FAILURE"
  | "DECRYPTION_FAILED"
  | "MALFORMED_CONTENT"
  | "UNSUPPORTED_MEMBER_KEY"
  | "MEMBER_EXISTS"
  | "MEMBER_NOT_FOUND"
  | "MEMBER_NOT_TRUSTED"
  | "SIGNING_FAILED"
  | "STORE_IO"
  | "STORE_DAMAGED"
  | "STORE_VERSION"
  | "STORE_SEALING"
  | "STORE_MOVED"
  | "INVALID_ARGUMENT"
  | "LIMIT_EXCEEDED"
  | "ABORTED"
  | "CLOSED";

/**
 * A failure of access control. A bad name, a refused registration and a packet that `decryptData` refuses keep the
 * error of their own package.
 */
export class NacError extends XsecError<NacErrorCode> {
  /** Always `"NacError"`. */
  override readonly name = "NacError";
}

/** Hears of failures that no caller is waiting for. What it throws is ignored. */
export type NacErrorListener = (error: NacError) => void;

/** Calls the listener so that its own failure cannot stop the work that reports to it. */
export function notify(listener: NacErrorListener | undefined, error: NacError): void {
  (async () => listener?.(error))().catch(() => undefined);
}

export function aborted(cause: unknown): NacError {
  return new NacError("ABORTED", "the operation was cancelled", { cause });
}
