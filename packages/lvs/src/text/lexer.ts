import { quote } from "@x/base";
import { LvsError, type Position } from "../errors.js";
import { MAX_IDENTIFIER, MAX_TOKENS } from "../limits.js";

type Punctuation = "/" | ":" | "&" | "|" | "," | "{" | "}" | "(" | ")" | "<=";
export type TokenKind = "rule" | "function" | "pattern" | "string" | "end" | Punctuation;

export interface Token extends Position {
  readonly kind: TokenKind;
  /** As written, with its `#`, `$` or quotes. */
  readonly text: string;
}

/** Cuts text with `\n` line ends into tokens, one at a time, so that the first fault is the one reported. */
export class Lexer {
  readonly #text: string;
  readonly #shape = /\n|[ \t\f]+|\/\/[^\n]*|([#$]?[A-Za-z_]\w*|"[^"\n]*"|<=|[/:&|,{}()])/y;
  #offset = 0;
  #count = 0;
  #line = 1;
  #lineStart = 0;
  /** A file that stops early is faulted just after its last token, not on some later blank line. */
  #end: Position = { line: 1, column: 1 };

  constructor(text: string) {
    this.#text = text;
  }

  next(): Token {
    while (this.#offset < this.#text.length) {
      const at = { line: this.#line, column: this.#offset - this.#lineStart + 1 };
      const found = this.#shape.exec(this.#text);
      if (!found) throw syntaxError(explain(String.fromCodePoint(this.#text.codePointAt(this.#offset)!)), at);
      this.#offset = this.#shape.lastIndex;
      if (found[0] === "\n") [this.#line, this.#lineStart] = [this.#line + 1, this.#offset];
      const text = found[1];
      if (text === undefined) continue;

      if (++this.#count > MAX_TOKENS) {
        throw new LvsError("LIMIT_EXCEEDED", `a schema may have ${MAX_TOKENS} words and signs at most`, { at });
      }
      const kind = kindOf(text);
      if (kind !== "string" && text.length > MAX_IDENTIFIER) {
        throw new LvsError("LIMIT_EXCEEDED", `an identifier may have ${MAX_IDENTIFIER} characters at most`, { at });
      }
      this.#end = { line: at.line, column: at.column + text.length };
      return { kind, text, line: at.line, column: at.column };
    }
    return { kind: "end", text: "", ...this.#end };
  }
}

function kindOf(text: string): TokenKind {
  if (text.startsWith("#")) return "rule";
  if (text.startsWith("$")) return "function";
  if (text.startsWith('"')) return "string";
  return /^\w/.test(text) ? "pattern" : (text as Punctuation);
}

function explain(character: string): string {
  if (character === '"') return "this string has no closing quote on its line";
  if (character === "#")
    return "a rule's name must follow # at once, and start with a letter or _; comments start with //";
  if (character === "$") return "a function's name must follow $ at once, and start with a letter or _";
  if (character === "\uFFFD" || /\p{Cc}/u.test(character)) {
    return "this is neither UTF-8 or UTF-16 text nor an intact binary model";
  }
  const code = character.codePointAt(0)!;
  const shown = code < 0x7f ? quote(character) : `character U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  if (/['`\u2018-\u201F]/.test(character)) return `unexpected ${shown}; put a component in plain double quotes`;
  if (/\s/.test(character)) return `unexpected ${shown}; use a plain space`;
  if (/[<=]/.test(character)) return `unexpected ${shown}; signers follow <=, and definitions follow :`;
  return `unexpected ${shown}; an identifier has only letters, digits and _, and a component needs double quotes`;
}

export function syntaxError(message: string, at: Position): LvsError {
  return new LvsError("SYNTAX_ERROR", message, { at });
}
