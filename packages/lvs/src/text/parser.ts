import { quote } from "@x/base";
import type { Encoded } from "../encoded.js";
import { Lexer, syntaxError, type Token, type TokenKind } from "./lexer.js";
import { readLiteral } from "./literal.js";

/** A given component, or the identifier of a pattern or rule. */
export type Word = Encoded | Token;

export interface CallSyntax {
  readonly callee: Token;
  readonly args: readonly Word[];
}

export interface TermSyntax {
  readonly pattern: Token;
  readonly options: readonly (Word | CallSyntax)[];
}

export interface Definition {
  readonly rule: Token;
  readonly name: readonly Word[];
  /** Any one set must hold, with all of its terms. */
  readonly constraintSets: readonly (readonly TermSyntax[])[];
  readonly signers: readonly Token[];
}

export function parseDefinitions(text: string): Definition[] {
  return new Parser(text).file();
}

/** The grammar has no nesting, so nothing here recurses. */
class Parser {
  readonly #lexer: Lexer;
  #token: Token;

  constructor(text: string) {
    this.#lexer = new Lexer(text);
    this.#token = this.#lexer.next();
  }

  file(): Definition[] {
    const definitions: Definition[] = [];
    while (this.#token.kind !== "end") definitions.push(this.#definition());
    return definitions;
  }

  #definition(): Definition {
    const rule = this.#expect("a rule, as in #name: ...", "rule");
    this.#expect(`":" after ${rule.text}`, ":");
    this.#skip("/");
    const name = this.#list("/", () => this.#word("a quoted component, a pattern or a #rule", "rule"));
    const constraintSets = this.#skip("&") ? this.#list("|", () => this.#constraintSet()) : [];
    const signers = this.#skip("<=") ? this.#list("|", () => this.#expect("the #rule of a signer", "rule")) : [];
    const more = signers.length > 0 ? '"|"' : constraintSets.length > 0 ? '"|", "<="' : '"/", "&", "<="';
    this.#require(`${more} or the next rule`, "rule", "end");
    return { rule, name, constraintSets, signers };
  }

  #constraintSet(): TermSyntax[] {
    this.#expect('"{" and constraints', "{");
    const terms = this.#list(",", () => {
      const pattern = this.#expect("the pattern to constrain", "pattern");
      this.#expect(`":" after ${pattern.text}`, ":");
      return { pattern, options: this.#list("|", () => this.#option()) };
    });
    this.#expect('"|", "," or "}"', "}");
    return terms;
  }

  #option(): Word | CallSyntax {
    if (this.#token.kind !== "function") return this.#word("a quoted component, a pattern or a $function");
    const callee = this.#advance();
    this.#expect(`"(" after ${callee.text}`, "(");
    if (this.#skip(")")) return { callee, args: [] };
    this.#skip(","); // python-ndn's grammar lets a comma come first.
    const args = this.#list(",", () => this.#word("a quoted component or a pattern as an argument"));
    this.#expect('"," or ")"', ")");
    return { callee, args };
  }

  #word(wanted: string, ...others: TokenKind[]): Word {
    this.#require(wanted, "string", "pattern", ...others);
    const word = this.#token.kind === "string" ? readLiteral(this.#token) : this.#token;
    this.#advance();
    return word;
  }

  #list<Item>(separator: TokenKind, read: () => Item): Item[] {
    const items = [read()];
    while (this.#skip(separator)) items.push(read());
    return items;
  }

  #skip(kind: TokenKind): boolean {
    if (this.#token.kind !== kind) return false;
    this.#advance();
    return true;
  }

  #expect(wanted: string, kind: TokenKind): Token {
    this.#require(wanted, kind);
    return this.#advance();
  }

  #require(wanted: string, ...kinds: TokenKind[]): void {
    const { kind, text } = this.#token;
    if (kinds.includes(kind)) return;
    const found = kind === "end" ? "the end of the schema" : quote(kind === "string" ? text.slice(1, -1) : text);
    throw syntaxError(`expected ${wanted}, but found ${found}`, this.#token);
  }

  #advance(): Token {
    const token = this.#token;
    this.#token = this.#lexer.next();
    return token;
  }
}
