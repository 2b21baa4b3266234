// A compiled schema is a tree. Each edge takes one component, and a node lists the nodes whose names may sign its own.
import type { Encoded } from "./encoded.js";
import { LvsError, listed, type Position } from "./errors.js";
import { sortGraph } from "./graph.js";

/** A given component, or the tag of the pattern whose value is meant. */
export type Operand = Encoded | number;

export interface Call {
  /** With its `$`. */
  readonly name: string;
  readonly args: readonly Operand[];
}

export type Option = Operand | Call;

export interface PatternStep {
  readonly tag: number;
  /** Each must hold, by any one of its options. */
  readonly constraints: readonly (readonly Option[])[];
}

/** What an edge asks of a component. */
export type Step = Encoded | PatternStep;

export interface ModelNode {
  readonly parent: number | undefined;
  /** The rules that end here. */
  readonly rules: readonly string[];
  readonly values: ReadonlyMap<Encoded, number>;
  readonly patterns: readonly (PatternStep & { readonly to: number })[];
  readonly signers: readonly number[];
}

export interface Model {
  readonly start: number;
  /** Tags up to this one are named patterns, which keep their value. Higher ones are temporary. */
  readonly namedCount: number;
  readonly nodes: readonly ModelNode[];
  readonly symbols: ReadonlyMap<number, string>;
}

/** Where each rule is first defined and each function first called, by `#name` and `$name`. */
export type Places = ReadonlyMap<string, Position>;

/** A temporary rule is stored as `#_name#3`, which its author never wrote. */
export function writtenName(rule: string): string {
  return rule.replace(/#\d+$/, "");
}

export function ruleNames({ rules }: ModelNode, id: number): string[] {
  return rules.length === 0 ? [`#_${id}`] : [...new Set(rules.map(writtenName))];
}

export function checkSigningLoops({ nodes }: Model, places?: Places): void {
  const { cycle } = sortGraph(new Map(nodes.map(({ signers }, id) => [id, signers])));
  if (!cycle) return;
  const chain = listed([...cycle, cycle[0]!], " <= ", (id) => listed(ruleNames(nodes[id]!, id), " = "));
  const merged = cycle.some((id) => new Set(nodes[id]!.rules).size > 1);
  const hint = merged ? " (rules with the same name pattern count as one)" : "";
  throw new LvsError("SIGNING_LOOP", `signing goes in a loop, ${chain}${hint}; end it at a rule with no signer`, {
    at: places?.get(nodes[cycle[0]!]!.rules[0]!),
  });
}
