import { XsecError } from "@x/tlv";

/**
 * Why an object could not be published or fetched.
 *
 * - `UNREACHABLE`: a packet did not come in time. Nobody serves the object, or it is cut short.
 * - `NOT_TRUSTED`: the validator refused a packet. Its error is the `cause`.
 * - `MISSING_MANIFEST`: a segment has a bare digest, and no manifest vouches for it.
 * - `DIGEST_MISMATCH`: a packet is not the one that the manifest lists, and the right one did not come.
 * - `MALFORMED_OBJECT`: authentic packets break the format, or contradict each other.
 * - `UNSUPPORTED_FORMAT`: the manifest is of a later version of the format.
 * - `DECRYPTOR_NEEDED`: the object is encrypted, and no decryptor was given.
 * - `SOURCE_CHANGED`: the file or bytes are no longer those that were signed.
 * - `LIMIT_EXCEEDED`: the object, its manifest or its name is too large.
 * - `IO_ERROR`: a file could not be read or written.
 * - `ABORTED`: the signal fired.
 * - `INVALID_ARGUMENT`: an argument or option makes no sense.
 */
export type ObjectErrorCode =
  | "UNREACHABLE"
  | "NOT_TRUSTED"
  | "MISSING_MANIFEST"
  | "DIGEST_MISMATCH"
  | "MALFORMED_OBJECT"
  | "UNSUPPORTED_FORMAT"
  | "DECRYPTOR_NEEDED"
  | "SOURCE_CHANGED"
  | "LIMIT_EXCEEDED"
  | "IO_ERROR"
  | "ABORTED"
  | "INVALID_ARGUMENT";

/** A failure to publish or fetch an object. Errors of the face, the signer and access control pass through as they are. */
export class ObjectError extends XsecError<ObjectErrorCode> {
  /** The name of the class. */
  override readonly name = "ObjectError";
}

export function invalidArgument(message: string): ObjectError {
  return new ObjectError("INVALID_ARGUMENT", message);
}

export function malformed(message: string, options?: ErrorOptions): ObjectError {
  return new ObjectError("MALFORMED_OBJECT", message, options);
}

export function aborted(reason: unknown): ObjectError {
  return new ObjectError("ABORTED", "the transfer was cancelled", { cause: reason });
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw aborted(signal.reason);
}

/** Refuses an option that is given, and is not a whole number in its range. */
export function checkWhole(
  option: string,
  value: number | undefined,
  min: number,
  max = Number.MAX_SAFE_INTEGER,
): void {
  if (value === undefined || (Number.isInteger(value) && value >= min && value <= max)) return;
  const range = max === Number.MAX_SAFE_INTEGER ? `${min} up` : `${min} to ${max}`;
  throw invalidArgument(`${option} must be a whole number from ${range}`);
}

/** For a promise that is awaited later or never, so that its failure is not taken for an unhandled one. */
export function inBackground<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch(ignore);
  return promise;
}

function ignore(): void {}
