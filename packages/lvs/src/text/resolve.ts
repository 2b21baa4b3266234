// Checks what each identifier refers to, and numbers the patterns as python-ndn does.
import type { Encoded } from "../encoded.js";
import { LvsError, listed, type Position } from "../errors.js";
import { addTo, sortGraph } from "../graph.js";
import type { Operand, Option, Places } from "../model.js";
import type { Token } from "./lexer.js";
import type { Definition, TermSyntax, Word } from "./parser.js";

export interface Term {
  readonly pattern: Token;
  /** A temporary pattern has one tag for each time that it occurs in its rule. */
  readonly tags: ReadonlySet<number>;
  readonly options: readonly Option[];
}

export interface Rule {
  readonly id: string;
  readonly at: Position;
  /** A number is a pattern's tag, negative for a temporary one. A token refers to another rule. */
  readonly name: readonly (Encoded | number | Token)[];
  readonly constraintSets: readonly (readonly Term[])[];
  readonly signers: readonly string[];
}

export interface Resolved {
  /** Each comes after the rules that its name refers to. */
  readonly rules: readonly Rule[];
  readonly tags: ReadonlyMap<string, number>;
  readonly places: Places;
}

export function resolve(definitions: readonly Definition[]): Resolved {
  const byId = new Map<string, Definition[]>();
  let temporaries = 0;
  for (const definition of definitions) {
    const { text } = definition.rule;
    addTo(byId, text.startsWith("#_") ? `${text}#${++temporaries}` : text, definition);
  }
  for (const definition of definitions) {
    for (const token of [...referencesOf(definition), ...definition.signers]) checkReference(token, definition, byId);
  }

  const places = new Map<string, Position>([...byId].map(([id, [first]]) => [id, first!.rule]));
  const { order, cycle } = sortGraph(
    new Map([...byId].map(([id, own]) => [id, own.flatMap(referencesOf).map(({ text }) => text)])),
  );
  if (cycle) {
    const message = `${cycle[0]} is defined by way of itself, ${listed([...cycle, cycle[0]], " -> ")}`;
    throw new LvsError("CYCLIC_RULE", `${message}; rules cannot recurse, so write out each length`, {
      at: places.get(cycle[0]!),
    });
  }
  const numbering = new Numbering(definitions, places);
  const rules = order.flatMap((id) => byId.get(id)!.map((definition) => numbering.rule(id, definition)));
  return { rules, tags: numbering.named, places };
}

function referencesOf({ name }: Definition): Token[] {
  return name.filter((word): word is Token => typeof word !== "string" && word.kind === "rule");
}

function checkReference(token: Token, { rule }: Definition, defined: ReadonlyMap<string, unknown>): void {
  if (defined.has(token.text)) return;
  const problem = token.text.startsWith("#_") ? "is temporary; name it without the _" : "is not defined";
  throw new LvsError("UNDEFINED_RULE", `${rule.text} refers to ${token.text}, which ${problem}`, { at: token });
}

class Numbering {
  readonly named = new Map<string, number>();
  readonly #definitions: readonly Definition[];
  readonly #places: Map<string, Position>;
  #lastTemporary = 0;

  constructor(definitions: readonly Definition[], places: Map<string, Position>) {
    this.#definitions = definitions;
    this.#places = places;
  }

  rule(id: string, { rule, name: words, constraintSets, signers }: Definition): Rule {
    const temporary = new Map<string, Set<number>>();
    const name = words.map((word) => {
      if (typeof word === "string" || word.kind === "rule") return word;
      if (word.text.startsWith("_")) {
        temporary.set(word.text, (temporary.get(word.text) ?? new Set<number>()).add(--this.#lastTemporary));
        return this.#lastTemporary;
      }
      if (!this.named.has(word.text)) this.named.set(word.text, this.named.size + 1);
      return this.named.get(word.text)!;
    });
    return {
      id,
      at: rule,
      name,
      constraintSets: constraintSets.map((terms) => terms.map((term) => this.#term(term, temporary, rule))),
      signers: signers.map(({ text }) => text),
    };
  }

  #term({ pattern, options }: TermSyntax, temporary: ReadonlyMap<string, Set<number>>, rule: Token): Term {
    if (pattern.text.startsWith("_") && !temporary.has(pattern.text)) {
      throw undefinedPattern(pattern, `is temporary, and is not in the name of ${rule.text} itself`);
    }
    const operand = (word: Word): Operand => (typeof word === "string" ? word : this.#tagOf(word, rule));
    return {
      pattern,
      tags: temporary.get(pattern.text) ?? new Set([this.#tagOf(pattern, rule)]),
      options: options.map((option) => {
        if (typeof option === "string" || !("callee" in option)) return operand(option);
        if (!this.#places.has(option.callee.text)) this.#places.set(option.callee.text, option.callee);
        return { name: option.callee.text, args: option.args.map(operand) };
      }),
    };
  }

  #tagOf(pattern: Token, rule: Token): number {
    const tag = this.named.get(pattern.text);
    if (tag !== undefined) return tag;
    if (pattern.text.startsWith("_")) {
      throw undefinedPattern(pattern, "is temporary, so it has no value to compare with; name it without the _");
    }
    const owner = this.#definitions.find(({ name }) =>
      name.some((word) => typeof word !== "string" && word.text === pattern.text),
    );
    if (!owner) throw undefinedPattern(pattern, "is in no rule's name; if a component is meant, put it in quotes");
    throw undefinedPattern(
      pattern,
      `belongs to ${owner.rule.text}, which is read after ${rule.text}. As in python-ndn, rules that others refer ` +
        "to are read first, and otherwise they are read in reverse alphabetical order; rename one of the two",
    );
  }
}

function undefinedPattern(pattern: Token, problem: string): LvsError {
  return new LvsError("UNDEFINED_PATTERN", `the pattern ${pattern.text} ${problem}`, { at: pattern });
}
