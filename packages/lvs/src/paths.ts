import { BoundedMap } from "@x/base";
import { listed } from "./errors.js";
import { ruleNames, type Model, type Step } from "./model.js";

const CACHED_PATHS = 4096;

/** A model seen from its leaves: the way to each node, and what to call it. */
export class Paths {
  readonly model: Model;
  /** By the node that each leads to. */
  readonly #steps: Step[];
  readonly #labels: (string | undefined)[];
  readonly #signers: (readonly number[] | undefined)[];
  readonly #paths = new BoundedMap<number, readonly Step[]>(CACHED_PATHS);

  constructor(model: Model) {
    this.model = model;
    this.#steps = new Array<Step>(model.nodes.length);
    this.#labels = new Array<undefined>(model.nodes.length);
    this.#signers = new Array<undefined>(model.nodes.length);
    for (const { values, patterns } of model.nodes) {
      for (const [value, to] of values) this.#steps[to] = value;
      for (const edge of patterns) this.#steps[edge.to] = edge;
    }
  }

  /** What each component of a name must be for it to reach the node. */
  stepsTo(id: number): readonly Step[] {
    const known = this.#paths.get(id);
    if (known) return known;
    const { start, nodes } = this.model;
    const steps: Step[] = [];
    for (let at = id; at !== start; at = nodes[at]!.parent!) steps.push(this.#steps[at]!);
    this.#paths.set(id, steps.reverse());
    return steps;
  }

  /** Each once: a model repeats a signer for every rule that names it. */
  signersOf(id: number): readonly number[] {
    return (this.#signers[id] ??= [...new Set(this.model.nodes[id]!.signers)]);
  }

  /** The rules that end at the node. */
  label(id: number): string {
    return (this.#labels[id] ??= listed(ruleNames(this.model.nodes[id]!, id), ", "));
  }

  /** Undefined for a temporary pattern. A binary model need not keep the names. */
  patternName(tag: number): string | undefined {
    return tag > this.model.namedCount ? undefined : (this.model.symbols.get(tag) ?? String(tag));
  }
}
