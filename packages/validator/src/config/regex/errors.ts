import { quote } from "@x/base";
import { XsecError } from "@x/tlv";

export function invalidRegex(source: string, problem: string, options?: ErrorOptions): XsecError {
  return new XsecError("INVALID_REGEX", `${quote(source)}: ${problem}`, options);
}

export function regexTooLarge(source: string, limit: string): XsecError {
  return new XsecError("LIMIT_EXCEEDED", `${quote(source)}: expected no more than ${limit}`);
}

/** Says what stands at `at` in place of what should. */
export function unexpected(source: string, at: number, expected: string): XsecError {
  const found = at < source.length ? `at character ${at + 1}, not ${quote(source[at]!)}` : "before the end";
  return invalidRegex(source, `expected ${expected} ${found}`);
}
