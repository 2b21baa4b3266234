import { XsecError } from "@x/tlv";

/**
 * - `SYNTAX_ERROR`: the text breaks the grammar, or a string is not a name component.
 * - `UNDEFINED_RULE`, `UNDEFINED_PATTERN`: an identifier refers to nothing, or to something temporary.
 * - `CYCLIC_RULE`: a rule's name refers to that rule, directly or not.
 * - `SIGNING_LOOP`: rules sign each other. Rules with the same name pattern count as one.
 * - `MALFORMED_MODEL`, `UNSUPPORTED_VERSION`: a binary model is damaged, or its version is not `0x00011000`.
 * - `MISSING_FUNCTION`: the schema calls a function that was not given.
 * - `FUNCTION_FAILED`: a function threw, or did not return a boolean.
 * - `NO_SIGNER`: `chooseSigner` found no certificate.
 * - `LIMIT_EXCEEDED`: a schema has more than 4 MiB, 500,000 words and signs, 10,000 expansions, 256 components in a
 *   name or 255 characters in an identifier; or it takes more than 8,000,000 steps to expand (about one for each byte
 *   of each expansion), or a name more than 1,000,000 to match (about one for each edge or option tried).
 * - `INVALID_ARGUMENT`: a call was given the wrong thing.
 */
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

/** A schema that does not load, or a question that it cannot answer. */
export class LvsError extends XsecError<LvsErrorCode> {
  /** The name of this class. */
  override readonly name = "LvsError";
  /** The line of the fault, from 1, if it lies in a schema's text. The message starts with the line and column. */
  readonly line: number | undefined;
  /** The column of the fault, from 1. */
  readonly column: number | undefined;

  /** The message is put after the place in the text. */
  constructor(
    code: LvsErrorCode,
    message: string,
    options?: ErrorOptions & {
      /** The place in the text, if there is one. */
      at?:
        | {
            /** From 1. */
            readonly line: number;
            /** From 1. */
            readonly column: number;
          }
        | undefined;
    },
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
