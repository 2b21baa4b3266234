import { compileComponent, type ComponentPattern } from "./component-pattern.js";
import { invalidRegex, regexTooLarge, unexpected } from "./errors.js";

/** One component that matches any of the members, or with `negated` none of them. */
export interface SetNode {
  readonly kind: "set";
  readonly negated: boolean;
  readonly members: readonly { readonly pattern: ComponentPattern; readonly firstGroup: number }[];
}

export interface GroupNode {
  readonly kind: "group";
  /** Counted from 1 by opening parenthesis, those inside components included. */
  readonly number: number;
  readonly items: readonly RegexNode[];
}

export interface RepeatNode {
  readonly kind: "repeat";
  readonly body: SetNode | GroupNode;
  readonly min: number;
  readonly max: number;
}

export type RegexNode = SetNode | GroupNode | RepeatNode;

export interface Syntax {
  readonly items: readonly RegexNode[];
  readonly anchoredStart: boolean;
  readonly anchoredEnd: boolean;
  readonly groupCount: number;
}

const MAX_LENGTH = 8192;
const MAX_NESTING = 32;
const MAX_COUNT = 1000;
const QUANTIFIERS: Readonly<Record<string, { min: number; max: number }>> = {
  "?": { min: 0, max: 1 },
  "*": { min: 0, max: Infinity },
  "+": { min: 1, max: Infinity },
};

export function parseRegex(source: string): Promise<Syntax> {
  return new Parser(source).parse();
}

/** The index just after the `>` that pairs with the `<` at `start`. */
export function endOfComponent(source: string, start: number): number {
  for (let at = start, depth = 0; at < source.length; at++) {
    if (source[at] === "<") depth++;
    else if (source[at] === ">" && --depth === 0) return at + 1;
  }
  throw unexpected(source, source.length, ">");
}

class Parser {
  readonly #source: string;
  #at = 0;
  #groupCount = 0;

  constructor(source: string) {
    this.#source = source;
  }

  async parse(): Promise<Syntax> {
    const source = this.#source;
    if (source === "") throw invalidRegex(source, "expected a pattern; ^<>*$ matches every name");
    if (source.length > MAX_LENGTH) throw regexTooLarge(source, `${MAX_LENGTH} characters`);
    const anchoredStart = this.#eat("^");
    const items = await this.#sequence(0);
    const anchoredEnd = this.#at === source.length - 1 && this.#eat("$");
    if (this.#at < source.length) throw unexpected(source, this.#at, "<, [ or (");
    return { items, anchoredStart, anchoredEnd, groupCount: this.#groupCount };
  }

  async #sequence(depth: number): Promise<RegexNode[]> {
    const items: RegexNode[] = [];
    for (let body; (body = await this.#atom(depth));) {
      const counts = this.#quantifier();
      items.push(counts ? { kind: "repeat", body, ...counts } : body);
    }
    return items;
  }

  async #atom(depth: number): Promise<SetNode | GroupNode | undefined> {
    if (this.#source[this.#at] === "<") return { kind: "set", negated: false, members: [await this.#member()] };
    if (this.#eat("[")) {
      const [negated, members] = [this.#eat("^"), [] as SetNode["members"][number][]];
      while (this.#source[this.#at] === "<") members.push(await this.#member());
      if (!this.#eat("]")) throw unexpected(this.#source, this.#at, "< or ]");
      return { kind: "set", negated, members };
    }
    if (!this.#eat("(")) return undefined;
    if (depth >= MAX_NESTING) throw regexTooLarge(this.#source, `${MAX_NESTING} nested groups`);
    const number = ++this.#groupCount;
    const items = await this.#sequence(depth + 1);
    if (!this.#eat(")")) throw unexpected(this.#source, this.#at, "<, [, ( or )");
    return { kind: "group", number, items };
  }

  async #member(): Promise<SetNode["members"][number]> {
    const [start, firstGroup] = [this.#at, this.#groupCount + 1];
    this.#at = endOfComponent(this.#source, start);
    const pattern = await compileComponent(this.#source.slice(start + 1, this.#at - 1));
    this.#groupCount += pattern.groupCount;
    return { pattern, firstGroup };
  }

  #quantifier(): { min: number; max: number } | undefined {
    const next = this.#source[this.#at] ?? "";
    if (next in QUANTIFIERS && this.#eat(next)) return QUANTIFIERS[next];
    if (next !== "{") return undefined;
    const [whole, low, high = low] = /^\{(\d*)(?:,(\d*))?\}/.exec(this.#source.slice(this.#at)) ?? [];
    const [min, max] = [Number(low), high ? Number(high) : Infinity];
    if (!whole || !(low || high) || min > max) {
      throw invalidRegex(this.#source, `expected {n}, {n,}, {,m} or {n,m} with n ≤ m at character ${this.#at + 1}`);
    }
    if ((high ? max : min) > MAX_COUNT) throw regexTooLarge(this.#source, `${MAX_COUNT} as a count`);
    this.#at += whole.length;
    return { min, max };
  }

  #eat(character: string): boolean {
    if (this.#source[this.#at] !== character) return false;
    this.#at++;
    return true;
  }
}
