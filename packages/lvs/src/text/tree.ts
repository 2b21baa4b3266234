// Merges the expansions into one tree. Edges and nodes come in python-ndn's order, so that both write the same bytes.
import { toHex } from "@x/base";
import { bytesOf, type Encoded } from "../encoded.js";
import { addTo, ascending, byKey } from "../graph.js";
import type { Budget } from "../limits.js";
import type { ModelNode, Option, PatternStep } from "../model.js";
import type { Expansion } from "./expand.js";
import type { Term } from "./resolve.js";

/** A node takes far more memory than the other things that the budget counts. */
const NODE_COST = 32;

export function buildTree(expansions: readonly Expansion[], namedCount: number, budget: Budget): ModelNode[] {
  const builder = new TreeBuilder(namedCount, budget);
  builder.grow(expansions, undefined, 0);
  return builder.finish();
}

class TreeBuilder {
  readonly #nodes: (Omit<ModelNode, "signers"> & { readonly ended: readonly Expansion[] })[] = [];
  readonly #nodesOfRule = new Map<string, number[]>();
  readonly #keys = new Map<Term, string>();
  readonly #budget: Budget;
  #lastTag: number;

  constructor(namedCount: number, budget: Budget) {
    this.#lastTag = namedCount;
    this.#budget = budget;
  }

  /** Adds the node that these expansions reach after `depth` components, and all below it. */
  grow(expansions: readonly Expansion[], parent: number | undefined, depth: number): number {
    this.#budget.spend(NODE_COST);
    const id = this.#nodes.length;
    const ended: Expansion[] = [];
    const byValue = new Map<Encoded, Expansion[]>();
    const byPattern = new Map<string, Expansion[]>();
    for (const expansion of expansions) {
      const part = expansion.name[depth];
      if (part === undefined) {
        ended.push(expansion);
        addTo(this.#nodesOfRule, expansion.rule.id, id);
      } else if (typeof part === "string") {
        this.#budget.spend(part.length);
        addTo(byValue, part, expansion);
      } else {
        const keys = this.#termsAt(expansion, depth).map((term) => this.#keyOf(term));
        addTo(byPattern, `${part}:${keys.join("")}`, expansion);
      }
    }

    const values = new Map<Encoded, number>();
    const patterns: (PatternStep & { to: number })[] = [];
    this.#nodes.push({ parent, rules: ended.map(({ rule }) => rule.id), values, patterns, ended });
    for (const [value, group] of byKey(byValue)) values.set(value, this.grow(group, id, depth + 1));
    for (const [, group] of byKey(byPattern)) {
      const written = group[0]!.name[depth] as number;
      const tag = written < 0 ? ++this.#lastTag : written;
      const constraints = this.#termsAt(group[0]!, depth).map(({ options }) => options);
      patterns.push({ tag, constraints, to: this.grow(group, id, depth + 1) });
    }
    return id;
  }

  finish(): ModelNode[] {
    const nodesOf = (rule: string): number[] => {
      const ids = this.#nodesOfRule.get(rule)!;
      this.#budget.spend(8 * ids.length);
      return ids;
    };
    return this.#nodes.map(({ ended, ...node }) => ({
      ...node,
      signers: ended.flatMap(({ rule }) => rule.signers.flatMap(nodesOf)).sort(ascending),
    }));
  }

  /** The terms to check on the pattern at `depth`: those for its tag, unless the tag has occurred before. */
  #termsAt({ name, terms }: Expansion, depth: number): Term[] {
    this.#budget.spend(1 + terms.length);
    const tag = name[depth] as number;
    return name.indexOf(tag) === depth ? terms.filter(({ tags }) => tags.has(tag)) : [];
  }

  /** Equal for equal terms. Pattern edges are sorted by it. */
  #keyOf(term: Term): string {
    const key = this.#keys.get(term) ?? `{${term.options.map((option) => `${keyOf(option)},`).join("")}}`;
    this.#keys.set(term, key);
    this.#budget.spend(key.length);
    return key;
  }
}

function keyOf(option: Option): string {
  if (typeof option === "string") return `v=${toHex(bytesOf(option))}`;
  return typeof option === "number" ? `t=${option}` : `${option.name}(${option.args.map(keyOf).join("")})`;
}
