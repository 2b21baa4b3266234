// Words for refusals. Nothing here runs for a packet that is allowed.
import { valueOf, type Bindings } from "./bindings.js";
import { listed } from "./errors.js";
import type { Match } from "./matcher.js";
import type { Option, Step } from "./model.js";
import type { Paths } from "./paths.js";
import { encodedOf, toComponent, typeOf, type Value } from "./span.js";

const MAX_SHOWN = 100;
const MAX_PATTERN = 1000;

export const NO_RULE = "no rule of the schema matches its name";

export function rulesOf(paths: Paths, nodes: readonly number[]): string {
  return listed([...new Set(nodes.map((node) => paths.label(node)))], ", ");
}

/** Such as `#author /blog/author/ann/KEY/<_>/<_>/<_>`: what the signed name has fixed is filled in. */
export function describeSigner(paths: Paths, { node, bindings }: Match): string {
  let pattern = "";
  for (const step of paths.stepsTo(node)) {
    if (pattern.length <= MAX_PATTERN) pattern += `/${describeStep(paths, step, bindings)}`;
  }
  return `${paths.label(node)} ${shortened(pattern, MAX_PATTERN)}`;
}

export function describeSigners(paths: Paths, wanted: readonly Match[]): string {
  // Several matches often want the same signer. A hostile model could want too many to describe them all.
  if (wanted.length > 64) return listed(wanted, " or ", (one) => describeSigner(paths, one));
  return listed([...new Set(wanted.map((one) => describeSigner(paths, one)))], " or ");
}

function describeStep(paths: Paths, step: Step, bindings: Bindings): string {
  if (typeof step === "string") return describeValue(step);
  const bound = valueOf(step.tag, bindings);
  if (bound !== undefined && step.constraints.every((options) => options.includes(encodedOf(bound)))) {
    return describeValue(bound);
  }

  const describeOption = (option: Option): string => {
    if (typeof option === "object") return `${option.name}(${listed(option.args, ", ", describeOption)})`;
    const value = valueOf(option, bindings);
    return value === undefined ? (paths.patternName(option as number) ?? "_") : `"${describeValue(value)}"`;
  };
  const limits = listed(step.constraints, " & ", (options) => listed(options, "|", describeOption));
  const value = bound === undefined ? "" : `=${describeValue(bound)}`;
  return `<${paths.patternName(step.tag) ?? "_"}${value}${limits && `: ${limits}`}>`;
}

export function describeValue(value: Value): string {
  if (value.length > 10 * MAX_SHOWN) return `(${value.length} bytes)`;
  try {
    return shortened(toComponent(value).toString(), MAX_SHOWN);
  } catch {
    return `${typeOf(value)}=`; // A digest of the wrong size, which is there for its type.
  }
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
