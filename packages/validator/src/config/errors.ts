import { escapeControls } from "@x/base";
import { XsecError } from "@x/tlv";

export type ConfigErrorCode = "INVALID_CONFIG" | "FILE_UNREADABLE" | "LIMIT_EXCEEDED";

export interface Place {
  readonly fileName: string;
  /** Counted from 1. Undefined when the file as a whole is at fault. */
  readonly line?: number | undefined;
}

/** A configuration that does not load. Its message starts with `file:line:`. */
export class ConfigError extends XsecError<ConfigErrorCode> {
  override readonly name = "ConfigError";
  readonly fileName: string;
  readonly line: number | undefined;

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
