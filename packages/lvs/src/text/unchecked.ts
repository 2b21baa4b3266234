// The constraints that the compiler drops, as python-ndn's does, so that no library ever checks them.
import { located } from "../errors.js";
import { describeValue, shortened } from "../explain.js";
import { MAX_WARNINGS } from "../limits.js";
import { writtenName } from "../model.js";
import type { Expansion } from "./expand.js";
import type { Rule, Term } from "./resolve.js";

const MAX_NAME_SHOWN = 200;

/** One warning for each such constraint in each expansion of a rule. It stops at one more than are ever listed. */
export function uncheckedConstraints(
  rules: readonly Rule[],
  expansions: readonly Expansion[],
  symbols: ReadonlyMap<number, string>,
): string[] {
  if (rules.length === 0) return ["the schema has no rules, so it allows nothing"];
  const isOnlyPart = partsOnly(rules);
  const found = new Set<string>();
  for (const expansion of expansions.filter(({ rule }) => !isOnlyPart(rule))) {
    const uses = countUses(expansion);
    let where: string | undefined;
    for (const term of new Set(expansion.terms)) {
      const problem = problemOf(term, uses, writtenName(expansion.rule.id));
      if (problem === undefined) continue;
      where ??= describeName(expansion, symbols);
      found.add(located(`the constraint on ${term.pattern.text} ${problem} (in ${where})`, term.pattern));
      if (found.size > MAX_WARNINGS) return [...found];
    }
  }
  return [...found];
}

/** A rule that neither signs nor is signed, and that others are made of, is judged as a part of each of those. */
function partsOnly(rules: readonly Rule[]): (rule: Rule) => boolean {
  const parts = new Set(
    rules.flatMap(({ name }) => name.flatMap((part) => (typeof part === "object" ? part.text : []))),
  );
  const signers = new Set(rules.flatMap((rule) => rule.signers));
  return (rule) => parts.has(rule.id) && !signers.has(rule.id) && rule.signers.length === 0;
}

/** How often each pattern occurs in the name, by tag. */
function countUses({ name }: Expansion): Map<number, number> {
  const uses = new Map<number, number>();
  for (const part of name) if (typeof part === "number") uses.set(part, (uses.get(part) ?? 0) + 1);
  return uses;
}

function problemOf({ tags }: Term, uses: ReadonlyMap<number, number>, rule: string): string | undefined {
  // The tags of one term come and go together, so the first speaks for all. Negative ones are temporary.
  const [tag] = tags;
  const count = uses.get(tag!) ?? 0;
  if (count === 0) return `is never checked for ${rule}, because that pattern is not in its name`;
  if (count === 1 || tag! > 0) return undefined;
  return `is checked only the first time that ${rule} uses this rule; give each use a rule of its own`;
}

function describeName({ name }: Expansion, symbols: ReadonlyMap<number, string>): string {
  const parts = name.map((part) => (typeof part === "string" ? describeValue(part) : `<${symbols.get(part) ?? "_"}>`));
  return shortened(`/${parts.join("/")}`, MAX_NAME_SHOWN);
}
