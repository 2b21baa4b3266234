// JSON as the C++ CA reads it: numbers may be quoted, an empty list may be "", and a key may come twice.
import { checkOptionKeys, decodeText, messageOf, quote } from "@x/base";
import { NdncertError } from "../errors.js";

const MAX_SIZE = 1024 * 1024;
const STRING_OR_KEY = /"(?:[^"\\\n]|\\.)*"(\s*:)?/g;

/** One JSON object. Its errors name the key at fault. */
export class Section {
  readonly entries: readonly (readonly [key: string, value: unknown])[];

  private constructor(value: unknown, what: string) {
    if (typeof value !== "object" || value === null || Array.isArray(value)) throw invalid(`${what} must be { … }`);
    this.entries = Object.entries(value).map(([key, member]) => [key.slice(key.indexOf(":") + 1), member]);
  }

  static parse(content: Uint8Array | string): Section {
    if (content.length > MAX_SIZE) throw invalid(`it is larger than ${MAX_SIZE} bytes`);
    const text = decodeText(content);
    try {
      JSON.parse(text);
    } catch (cause) {
      // Not the parser's own message, which quotes the text, and that may hold a password.
      const position = /position (\d+)/.exec(messageOf(cause))?.[1];
      const line = position && ` in line ${text.slice(0, Number(position)).split("\n").length}`;
      throw invalid(`it is not valid JSON${line ?? ""}`);
    }
    // JSON.parse keeps only the last of equal keys, so each gets its offset in front.
    const number = (token: string, colon: string | undefined, at: number): string =>
      colon ? `"${at}:${token.slice(1)}` : token;
    return new Section(JSON.parse(text.replace(STRING_OR_KEY, number)), "the file");
  }

  /** Refuses near misses of the known keys, since a mistyped limit would be no limit. */
  checkKeys(of: string, known: readonly string[]): this {
    checkOptionKeys(Object.fromEntries(this.entries), { of, known, toError: invalid });
    return this;
  }

  text(key: string): string | undefined {
    const value = this.#value(key);
    if (value === undefined || typeof value === "string") return value || undefined;
    throw invalid(`${key} must be text in quotes`);
  }

  requiredText(key: string): string {
    const text = this.text(key);
    if (text === undefined) throw invalid(`${key} is missing`);
    return text;
  }

  count(key: string): number | undefined {
    const value = this.#value(key);
    if (value === undefined) return undefined;
    const text = typeof value === "number" || typeof value === "string" ? String(value).trim() : "";
    if (/^\d{1,12}$/.test(text) && Number(text) > 0) return Number(text);
    throw invalid(`${key} must be a whole number above 0, and not ${quote(text)}`);
  }

  flag(key: string): boolean | undefined {
    const value = this.#value(key);
    if (value === undefined) return undefined;
    if (value === true || value === "true") return true;
    if (value === false || value === "false") return false;
    throw invalid(`${key} must be true or false`);
  }

  section(key: string): Section | undefined {
    const value = this.#value(key);
    return value === undefined || value === "" ? undefined : new Section(value, key);
  }

  list(key: string): Section[] | undefined {
    const value = this.#value(key);
    if (value === undefined) return undefined;
    if (value !== "" && !Array.isArray(value)) throw invalid(`${key} must be [ … ]`);
    return Array.from(value as Iterable<unknown>, (item) => new Section(item, `each item of ${key}`));
  }

  /** Runs `read` on a key's text, and blames that key for what it throws. */
  read<Value>(key: string, read: (text: string) => Value): Value | undefined {
    const text = this.text(key);
    try {
      return text === undefined ? undefined : read(text);
    } catch (cause) {
      throw invalid(`${key}: ${messageOf(cause)}`);
    }
  }

  #value(key: string): unknown {
    const [first, second] = this.entries.filter(([found]) => found === key);
    if (second) throw invalid(`${key} is given twice`);
    return first?.[1];
  }
}

export function invalid(message: string): NdncertError {
  return new NdncertError("INVALID_CONFIG", message);
}
