/** The base of every error that xsec raises. Switch on `code`, which is stable; `message` is for people. */
export class XsecError<Code extends string = string> extends Error {
  /** The name of the class. */
  override readonly name: string = "XsecError";
  /** What went wrong, as a string that stays the same in every release. */
  readonly code: Code;

  /** Makes the error. `options.cause` is the error that led to it. */
  constructor(code: Code, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Why bytes or text could not be read or written. */
export type TlvErrorCode = "MALFORMED_TLV" | "MALFORMED_TEXT" | "LIMIT_EXCEEDED" | "INVALID_ARGUMENT";

/** Bytes or text that cannot be decoded. Users import it from `@x/tlv`; it is here for the text and base64 readers. */
export class TlvError extends XsecError<TlvErrorCode> {
  /** The name of the class. */
  override readonly name = "TlvError";
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The `code` of whatever was thrown, such as `ENOENT`. */
export function codeOf(thrown: unknown): string | undefined {
  const code = (thrown as { code?: unknown } | null | undefined)?.code;
  return typeof code === "string" ? code : undefined;
}
