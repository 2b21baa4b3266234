import { LvsError, listed } from "./errors.js";
import { sortGraph } from "./graph.js";
import { Budget } from "./limits.js";
import { ruleNames, type Model, type Places } from "./model.js";
import type { LvsDialect } from "./options.js";

/**
 * A node's signers, without those of its own rule. A rule that signs itself has a node for each of its expansions, and
 * each of these lists them all.
 */
export function otherSigners({ nodes }: Model, id: number, budget = Budget.forCompiling()): number[] {
  const own = new Set(nodes[id]!.rules);
  const isOwn = (signer: number): boolean => {
    const { rules } = nodes[signer]!;
    budget.spend(rules.length);
    return signer === id || rules.some((rule) => own.has(rule));
  };
  return [...new Set(nodes[id]!.signers)].filter((signer) => !isOwn(signer));
}

/** Refuses rules that sign each other. A rule may sign itself, as ndnd's roots do, but not for python-ndn. */
export function checkSigningLoops(model: Model, dialect: LvsDialect, places?: Places): void {
  const { nodes } = model;
  const cycle = findSigningLoop(model, dialect);
  if (!cycle) return;
  const chain = listed([...cycle, cycle[0]!], " <= ", (id) => listed(ruleNames(nodes[id]!, id), " = "));
  const merged = cycle.some((id) => new Set(nodes[id]!.rules).size > 1);
  const hint = merged ? " (rules with the same name pattern count as one)" : "";
  throw new LvsError("SIGNING_LOOP", `signing goes in a loop, ${chain}${hint}; end it at a rule with no signer`, {
    at: places?.get(nodes[cycle[0]!]!.rules[0]!),
  });
}

export function findSigningLoop(model: Model, dialect: LvsDialect): number[] | undefined {
  const budget = Budget.forCompiling();
  const edges = model.nodes.map(({ signers }, id) =>
    dialect === "python-ndn" ? signers : otherSigners(model, id, budget),
  );
  return sortGraph(new Map(edges.entries())).cycle;
}
