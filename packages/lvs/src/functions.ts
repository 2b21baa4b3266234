import { messageOf } from "@x/base";
import type { Component } from "@x/packet";
import { LvsError, listed } from "./errors.js";
import type { Call, Model, Places } from "./model.js";
import { isSame, toComponent, typeOf, type Span, type Value } from "./span.js";

/**
 * Decides whether a component may stand where the schema says `$name(...)`. It sees names that are not authentic yet.
 * An argument is undefined if it is a pattern that has no value so far.
 */
export type LvsFunction = (component: Component, args: readonly (Component | undefined)[]) => boolean;

export type Test = (value: Span, args: readonly (Value | undefined)[]) => boolean;

const BUILT_IN: Readonly<Record<string, Test>> = {
  $eq: (value, args) => args.every((arg) => isSame(value, arg)),
  $eq_type: (value, args) => args.every((arg) => arg !== undefined && typeOf(arg) === typeOf(value)),
};

/** Finds every function that a model calls. The user's come before the built-in ones. */
export function bindFunctions(
  { nodes }: Model,
  given: Readonly<Record<string, LvsFunction>>,
  places: Places | undefined,
): Map<string, Test> {
  const options = nodes.flatMap(({ patterns }) => patterns.flatMap(({ constraints }) => constraints.flat()));
  const tests = new Map<string, Test>();
  const missing = new Set<string>();
  for (const call of options) {
    if (typeof call !== "object") continue;
    const { name } = call;
    const key = [name, name.slice(1)].find((spelling) => Object.hasOwn(given, spelling));
    if (key !== undefined) checkArguments(call, places);
    const test = tests.get(name) ?? (key === undefined ? BUILT_IN[name] : guarded(name, given[key]!));
    if (test) tests.set(name, test);
    else missing.add(name);
  }
  if (missing.size === 0) return tests;
  const message =
    `the schema calls ${listed([...missing], ", ")}, but only $eq and $eq_type are built in; ` +
    "a program that loads it must give the rest in the option `functions`";
  throw new LvsError("MISSING_FUNCTION", message, { at: places?.get([...missing][0]!) });
}

/** The user's functions take Components, and a digest of the wrong size cannot be one. */
function checkArguments({ name, args }: Call, places: Places | undefined): void {
  try {
    for (const arg of args) if (typeof arg === "string") toComponent(arg);
  } catch (cause) {
    const message = `an argument of ${name} is not a name component: ${messageOf(cause)}`;
    throw new LvsError("INVALID_ARGUMENT", message, { cause, at: places?.get(name) });
  }
}

function guarded(name: string, call: LvsFunction): Test {
  if (typeof call !== "function") throw new LvsError("INVALID_ARGUMENT", `what was given as ${name} is not a function`);
  return (value, args) => {
    let answer: unknown;
    try {
      answer = call(
        toComponent(value),
        args.map((arg) => (arg === undefined ? arg : toComponent(arg))),
      );
    } catch (cause) {
      throw new LvsError("FUNCTION_FAILED", `the function ${name} failed: ${messageOf(cause)}`, { cause });
    }
    // A promise is truthy, and would let every name through.
    if (typeof answer === "boolean") return answer;
    if (answer instanceof Promise) answer.catch(() => undefined);
    const kind = answer instanceof Promise ? "a promise" : typeof answer;
    throw new LvsError("FUNCTION_FAILED", `the function ${name} must return true or false, not ${kind}`);
  };
}
