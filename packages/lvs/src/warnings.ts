import { located } from "./errors.js";
import { MAX_WARNINGS } from "./limits.js";
import type { Option, PatternStep, Step } from "./model.js";
import type { LvsDialect } from "./options.js";
import { Paths } from "./paths.js";
import type { Loaded } from "./text/compile.js";

/** Advice is not worth a long wait: the search stops after this many steps. */
const MAX_SEARCH = 2_000_000;

/** The constraints that a schema's author would expect every library to check, and that some or all do not. */
export function warningsOn(loaded: Loaded, dialect: LvsDialect): string[] {
  const all = [...(loaded.warnings ?? []), ...constraintsOnBoundPatterns(loaded, dialect)];
  if (all.length <= MAX_WARNINGS) return all;
  return [
    ...all.slice(0, MAX_WARNINGS),
    `there are more warnings than these ${MAX_WARNINGS}; mend them to see the rest`,
  ];
}

function constraintsOnBoundPatterns({ model, places }: Loaded, dialect: LvsDialect): string[] {
  const found = new Set<string>();
  const skipped =
    dialect === "python-ndn" ? "is not checked" : "is enforced here, but not checked by python-ndn or ndnd,";
  const paths = new Paths(model);
  const keys = new Map<readonly Option[], Set<string>>();
  let left = MAX_SEARCH;

  const keysOf = (options: readonly Option[]): Set<string> => {
    left -= 1 + options.length;
    if (!keys.has(options)) keys.set(options, new Set(options.map((option) => JSON.stringify(option))));
    return keys.get(options)!;
  };
  const implies = (narrow: readonly Option[], wide: readonly Option[]): boolean => {
    const allowed = keysOf(wide);
    return [...keysOf(narrow)].every((key) => allowed.has(key));
  };
  const patternsTo = (id: number): PatternStep[] => {
    const steps = paths.stepsTo(id);
    left -= 1 + steps.length;
    return steps.filter((step: Step): step is PatternStep => typeof step !== "string" && step.tag <= model.namedCount);
  };

  for (const [id, { signers }] of model.nodes.entries()) {
    if (signers.length === 0) continue;
    // Reversed, so that the first occurrence of a pattern, which has its constraints, is the one kept.
    const bound = new Map(
      patternsTo(id)
        .reverse()
        .map(({ tag, constraints }) => [tag, constraints]),
    );
    for (const signer of paths.signersOf(id)) {
      if (left < 0) return [...found, "the schema is too large to search it all for constraints that are not checked"];
      for (const { tag, constraints } of patternsTo(signer)) {
        const own = bound.get(tag);
        if (!own || constraints.every((wide) => left < 0 || own.some((narrow) => implies(narrow, wide)))) continue;
        if (found.size > MAX_WARNINGS) return [...found];
        const [pattern, signed] = [paths.patternName(tag), paths.label(id)];
        const message =
          `the constraint of ${paths.label(signer)} on ${pattern} ${skipped} when it signs ${signed}, ` +
          `whose name has already bound ${pattern}; give ${signed} the same constraint`;
        found.add(located(message, places?.get(model.nodes[signer]!.rules[0]!)));
      }
    }
  }
  return [...found];
}
