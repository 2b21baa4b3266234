import { LvsError } from "../errors.js";
import { addTo, byKey } from "../graph.js";
import { MAX_DEPTH, MAX_EXPANSIONS, type Budget } from "../limits.js";
import { writtenName, type Operand } from "../model.js";
import type { Rule, Term } from "./resolve.js";

/** One way to read a rule: with one of its constraint sets, and one reading of each rule that it refers to. */
export interface Expansion {
  readonly rule: Rule;
  readonly name: Operand[];
  readonly terms: readonly Term[];
}

/** Every expansion of every rule, in the order of the rules' names. */
export function expand(rules: readonly Rule[], budget: Budget): Expansion[] {
  const done = new Map<string, Expansion[]>();
  let room = MAX_EXPANSIONS;
  for (const rule of rules) {
    const own = expandRule(rule, done, room, budget);
    room -= own.length;
    for (const expansion of own) addTo(done, rule.id, expansion);
  }
  return byKey(done).flatMap(([, expansions]) => expansions);
}

function expandRule(rule: Rule, done: ReadonlyMap<string, Expansion[]>, room: number, budget: Budget): Expansion[] {
  const exceeded = (what: string): LvsError =>
    new LvsError("LIMIT_EXCEEDED", `${writtenName(rule.id)} ${what}`, { at: rule.at });
  const checkRoom = (count: number): void => {
    if (count <= room) return;
    throw exceeded(
      `takes the schema past ${MAX_EXPANSIONS} name patterns once its references and constraint sets are expanded; ` +
        'options, as in {x: "a" | "b"}, do not multiply',
    );
  };

  const sets = rule.constraintSets.length > 0 ? rule.constraintSets : [[]];
  checkRoom(sets.length);
  let heads: Expansion[] = sets.map((terms) => ({ rule, name: [], terms }));
  for (const part of rule.name) {
    if (typeof part === "object") {
      const tails = done.get(part.text)!;
      checkRoom(heads.length * tails.length);
      heads = tails.flatMap((tail) => heads.map((head) => join(head, tail, budget)));
    } else {
      for (const { name } of heads) name.push(part);
    }
    if (heads.some(({ name }) => name.length > MAX_DEPTH)) throw exceeded(`has more than ${MAX_DEPTH} components`);
  }
  return heads;
}

function join(head: Expansion, tail: Expansion, budget: Budget): Expansion {
  budget.spend(head.name.length + tail.name.length + head.terms.length + tail.terms.length);
  return { rule: head.rule, name: head.name.concat(tail.name), terms: head.terms.concat(tail.terms) };
}
