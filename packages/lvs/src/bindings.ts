import type { Operand } from "./model.js";
import type { Span, Value } from "./span.js";

/** The values of named patterns, newest first. Branches of a search share what they have in common, uncopied. */
export type Bindings = Binding | undefined;

interface Binding {
  readonly tag: number;
  readonly value: Span;
  readonly earlier: Bindings;
  readonly count: number;
}

export function bind(earlier: Bindings, tag: number, value: Span): Bindings {
  return { tag, value, earlier, count: (earlier?.count ?? 0) + 1 };
}

/** Undefined for a pattern that has no value. */
export function valueOf(operand: Operand, bindings: Bindings): Value | undefined {
  if (typeof operand === "string") return operand;
  let binding = bindings;
  while (binding && binding.tag !== operand) binding = binding.earlier;
  return binding?.value;
}

/** Oldest first. */
export function listBindings(bindings: Bindings): Binding[] {
  const all: Binding[] = [];
  for (let binding = bindings; binding; binding = binding.earlier) all.push(binding);
  return all.reverse();
}
