import { XsecError } from "@x/tlv";

export type LvsErrorCode =
  | "SYNTAX_ERROR"
  | "UNDEFINED_RULE"
  | "UNDEFINED_PATTERN"
  | "CYCLIC_RULE"
  | "SIGNING_LOOP"
  | "MALFORMED_MODEL"
  | "UNSUPPORTED_VERSION"
  | "MISSING_FUNCTION"
  | "FUNCTION_FAILED"
  | "NO_SIGNER"
  | "LIMIT_EXCEEDED"
  | "INVALID_ARGUMENT";

/** A place in a schema's text. Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export class LvsError extends XsecError<LvsErrorCode> {
  override readonly name = "LvsError";
  /** Where the fault is, if it lies in a schema's text. Both count from 1, and the message starts with them. */
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(
    code: LvsErrorCode,
    message: string,
    options?: ErrorOptions & { at?: { readonly line: number; readonly column: number } | undefined },
  ) {
    super(code, located(message, options?.at), options);
    this.line = options?.at?.line;
    this.column = options?.at?.column;
  }
}

export function located(message: string, at: Position | undefined): string {
  return at ? `line ${at.line}, column ${at.column}: ${message}` : message;
}

const MAX_LISTED = 8;

/** Joins the first few items of a list that a hostile schema could make very long. */
export function listed<Item>(items: readonly Item[], separator: string, show: (item: Item) => string = String): string {
  const rest = items.length > MAX_LISTED ? [`${items.length - MAX_LISTED} more`] : [];
  return [...items.slice(0, MAX_LISTED).map((item) => show(item)), ...rest].join(separator);
}
