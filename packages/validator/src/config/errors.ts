import { escapeControls } from "@x/base";
import { XsecError } from "@x/tlv";

/**
 * - `INVALID_CONFIG`: the text breaks the syntax, or a key or value is wrong.
 * - `FILE_UNREADABLE`: the file, an include or an anchor is missing, too large, or not what it should be.
 * - `LIMIT_EXCEEDED`: with its includes, a configuration has more than 8 MiB, 500,000 words and braces, 32 nested
 *   blocks, 16 nested includes or 1,024 includes; or a pattern is past the limits of `NameRegex`.
 */
export type ConfigErrorCode = "INVALID_CONFIG" | "FILE_UNREADABLE" | "LIMIT_EXCEEDED";

export interface Place {
  readonly fileName: string;
  /** Counted from 1. Undefined when the file as a whole is at fault. */
  readonly line?: number | undefined;
}

/** A configuration that does not load. Its message starts with `file:line:`. */
export class ConfigError extends XsecError<ConfigErrorCode> {
  /** The name of this class. */
  override readonly name = "ConfigError";
  /** The file at fault, which may be an included one. */
  readonly fileName: string;
  /** Counted from 1. Undefined when the file as a whole is at fault. */
  readonly line: number | undefined;

  /** The message is `problem`, after the place. */
  constructor(code: ConfigErrorCode, problem: string, place: Place, options?: ErrorOptions) {
    super(code, located(place, problem), options);
    this.fileName = place.fileName;
    this.line = place.line;
  }
}

export function located({ fileName, line }: Place, problem: string): string {
  return escapeControls(`${fileName}${line === undefined ? "" : `:${line}`}: ${problem}`);
}

export function invalidConfig(place: Place, problem: string, options?: ErrorOptions): ConfigError {
  return new ConfigError("INVALID_CONFIG", problem, place, options);
}

/** "a, b or c" */
export function oneOf(words: readonly string[]): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}
