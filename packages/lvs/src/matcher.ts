import type { Name } from "@x/packet";
import { componentsOf, type Encoded } from "./encoded.js";
import type { Test } from "./functions.js";
import { Budget } from "./limits.js";
import type { Operand, Option, PatternStep } from "./model.js";
import type { Paths } from "./paths.js";

/** The value of each named pattern, by its tag. */
export type Bindings = ReadonlyMap<number, Encoded>;

/** A node that a name reaches. */
export interface Match {
  readonly node: number;
  readonly bindings: Bindings;
}

/** A node that may sign a matched name, with the values that this name has fixed. */
export interface Wanted extends Match {
  /** The node that the signed name reached. */
  readonly by: number;
}

/** Runs names through a model. As that is a tree, a name meets each edge at most once. */
export class Matcher {
  readonly paths: Paths;
  readonly #functions: ReadonlyMap<string, Test>;

  constructor(paths: Paths, functions: ReadonlyMap<string, Test>) {
    this.paths = paths;
    this.#functions = functions;
  }

  /** Every rule's node that the name reaches: by given components first, then by patterns in their order. */
  match(name: Name): Match[] {
    const { start, nodes } = this.paths.model;
    const components = componentsOf(name);
    const budget = Budget.forMatching();
    const bindings = new Map<number, Encoded>();
    const matches: Match[] = [];
    const visit = (id: number, depth: number): void => {
      const { rules, values, patterns, signers } = nodes[id]!;
      const value = components[depth];
      if (value === undefined) {
        budget.spend(bindings.size + signers.length);
        if (rules.length + signers.length > 0) matches.push({ node: id, bindings: new Map(bindings) });
        return;
      }
      budget.spend(costOf(value));
      const exact = values.get(value);
      if (exact !== undefined) visit(exact, depth + 1);
      for (const edge of patterns) {
        const wasBound = bindings.has(edge.tag);
        if (!this.#take(edge, value, bindings, budget)) continue;
        visit(edge.to, depth + 1);
        if (!wasBound) bindings.delete(edge.tag);
      }
    };
    visit(start, 0);
    return matches;
  }

  /** All that may sign a name with these matches. */
  wanted(matches: readonly Match[]): Wanted[] {
    const wanted: Wanted[] = [];
    for (const { node: by, bindings } of matches) {
      for (const node of new Set(this.paths.model.nodes[by]!.signers)) wanted.push({ node, bindings, by });
    }
    return wanted;
  }

  /**
   * Those of `wanted` that a signer's name satisfies. With `length`, the name is only the start of one that has so
   * many components, and those are kept that the rest could still satisfy.
   */
  satisfied(wanted: readonly Wanted[], signer: Name, length?: number): Wanted[] {
    const budget = Budget.forMatching();
    const components = componentsOf(signer);
    return wanted.filter(({ node, bindings: given }) => {
      const steps = this.paths.stepsTo(node);
      budget.spend(1 + steps.length + given.size);
      if (steps.length !== (length ?? components.length)) return false;
      const bindings = new Map(given);
      return components.every((value, depth) => {
        const step = steps[depth]!;
        if (typeof step !== "string") return this.#take(step, value, bindings, budget);
        budget.spend(costOf(value));
        return step === value;
      });
    });
  }

  /** Whether a pattern takes the value; if so, a named one is bound to it. */
  #take({ tag, constraints }: PatternStep, value: Encoded, bindings: Map<number, Encoded>, budget: Budget): boolean {
    budget.spend(costOf(value));
    // As in python-ndn and ndnd, constraints are checked only where a pattern gets its value.
    const bound = bindings.get(tag);
    if (bound !== undefined) return bound === value;
    for (const options of constraints) {
      if (!options.some((option) => this.#allows(option, value, bindings, budget))) return false;
    }
    if (tag <= this.paths.model.namedCount) bindings.set(tag, value);
    return true;
  }

  #allows(option: Option, value: Encoded, bindings: Bindings, budget: Budget): boolean {
    budget.spend(costOf(value));
    if (typeof option !== "object") return valueOf(option, bindings) === value;
    const args = option.args.map((arg) => valueOf(arg, bindings));
    budget.spend(args.reduce((sum, arg) => sum + costOf(arg ?? ""), 0));
    return this.#functions.get(option.name)!(value, args);
  }
}

export function valueOf(operand: Operand, bindings: Bindings): Encoded | undefined {
  return typeof operand === "string" ? operand : bindings.get(operand);
}

/** Comparing or copying a long component counts for more. */
function costOf(value: Encoded): number {
  return 1 + (value.length >> 6);
}
