// A compiled schema is a tree. Each edge takes one component, and a node lists the nodes whose names may sign its own.
import type { Encoded } from "./encoded.js";
import type { Position } from "./errors.js";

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
