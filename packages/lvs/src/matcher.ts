import type { Name } from "@x/packet";
import { bind, valueOf, type Bindings } from "./bindings.js";
import type { Test } from "./functions.js";
import { Budget } from "./limits.js";
import type { ModelNode, Option, PatternStep } from "./model.js";
import type { LvsDialect } from "./options.js";
import type { Paths } from "./paths.js";
import { encodedOf, isSame, spansOf, type Span, type Value } from "./span.js";

/** Up to this many value edges, trying each is cheaper than a look-up. */
const FEW_EDGES = 16;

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

/** One name on its way through the model. */
interface Run {
  readonly components: readonly Span[];
  readonly budget: Budget;
}

/** Runs names through a model. As that is a tree, a name meets each edge at most once. */
export class Matcher {
  readonly paths: Paths;
  readonly #functions: ReadonlyMap<string, Test>;
  readonly #dialect: LvsDialect;

  constructor(paths: Paths, functions: ReadonlyMap<string, Test>, dialect: LvsDialect) {
    this.#dialect = dialect;
    this.paths = paths;
    this.#functions = functions;
  }

  /** Every rule's node that the name reaches: by given components first, then by patterns in their order. */
  match(name: Name): Match[] {
    const matches: Match[] = [];
    this.#visit(startRun(name), this.paths.model.start, 0, undefined, matches);
    return matches;
  }

  /** All that may sign a name with these matches. */
  wanted(matches: readonly Match[]): Wanted[] {
    const wanted: Wanted[] = [];
    for (const { node: by, bindings } of matches) {
      for (const node of this.paths.signersOf(by)) wanted.push({ node, bindings, by });
    }
    return wanted;
  }

  /**
   * Those of `wanted` that a signer's name satisfies. With `length`, the name is only the start of one that has so
   * many components, and those are kept that the rest could still satisfy.
   */
  satisfied(wanted: readonly Wanted[], signer: Name, length?: number): Wanted[] {
    const run = startRun(signer);
    return wanted.filter((match) => this.#leadsTo(run, match, length ?? run.components.length));
  }

  #visit(run: Run, id: number, depth: number, bindings: Bindings, matches: Match[]): void {
    const { rules, values, patterns, signers } = this.paths.model.nodes[id]!;
    if (depth === run.components.length) {
      run.budget.spend(signers.length);
      if (rules.length + signers.length > 0) matches.push({ node: id, bindings });
      return;
    }
    const value = run.components[depth]!;
    run.budget.spend(costOf(value, bindings));
    const exact = values.size > 0 ? follow(values, value) : undefined;
    if (exact !== undefined) this.#visit(run, exact, depth + 1, bindings, matches);
    for (const edge of patterns) {
      const next = this.#take(edge, value, bindings, run.budget);
      if (next !== false) this.#visit(run, edge.to, depth + 1, next, matches);
    }
  }

  #leadsTo({ components, budget }: Run, { node, bindings }: Match, length: number): boolean {
    const steps = this.paths.stepsTo(node);
    budget.spend(steps.length);
    if (steps.length !== length) return false;
    for (let depth = 0; depth < components.length; depth++) {
      const step = steps[depth]!;
      const value = components[depth]!;
      budget.spend(costOf(value, bindings));
      const next =
        typeof step === "string" ? isSame(value, step) && bindings : this.#take(step, value, bindings, budget);
      if (next === false) return false;
      bindings = next;
    }
    return true;
  }

  /** The bindings once a pattern has taken the value, or false if it does not. */
  #take({ tag, constraints }: PatternStep, value: Span, bindings: Bindings, budget: Budget): Bindings | false {
    budget.spend(costOf(value, bindings));
    const isNamed = tag <= this.paths.model.namedCount;
    const bound = isNamed ? valueOf(tag, bindings) : undefined;
    if (bound !== undefined && !isSame(value, bound)) return false;
    // python-ndn and ndnd check constraints only where a pattern gets its value.
    if (bound !== undefined && this.#dialect === "python-ndn") return bindings;
    for (const options of constraints) if (!this.#allows(options, value, bindings, budget)) return false;
    return isNamed && bound === undefined ? bind(bindings, tag, value) : bindings;
  }

  #allows(options: readonly Option[], value: Span, bindings: Bindings, budget: Budget): boolean {
    for (const option of options) {
      budget.spend(costOf(value, bindings));
      if (typeof option === "object") {
        const args = option.args.map((arg) => valueOf(arg, bindings));
        for (const arg of args) budget.spend(costOf(arg ?? value, bindings));
        if (this.#functions.get(option.name)!(value, args)) return true;
      } else if (isSame(value, valueOf(option, bindings))) {
        return true;
      }
    }
    return false;
  }
}

function follow(edges: ModelNode["values"], value: Span): number | undefined {
  if (edges.size > FEW_EDGES) return edges.get(encodedOf(value));
  for (const given of edges.keys()) if (isSame(value, given)) return edges.get(given);
  return undefined;
}

function startRun(name: Name): Run {
  return { components: spansOf(name), budget: Budget.forMatching() };
}

/** A step counts for more with a long component to compare, or many bindings to search. */
function costOf(value: Value, bindings: Bindings): number {
  return 1 + (value.length >> 5) + (bindings ? bindings.count >> 4 : 0);
}
