import { XsecError } from "@x/tlv";

/** The three kinds of key that travel in packets. */
export type KeyKind = "KEK" | "KDK" | "CK";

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
  | "SIGNING_FAILED"
  | "STORE_IO"
  | "STORE_DAMAGED"
  | "STORE_VERSION"
  | "INVALID_ARGUMENT"
  | "LIMIT_EXCEEDED"
  | "ABORTED"
  | "CLOSED";

export class NacError extends XsecError<NacErrorCode> {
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
