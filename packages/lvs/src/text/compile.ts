import { decodeText } from "@x/base";
import { encodeModel } from "../binary/encode.js";
import { located } from "../errors.js";
import { Budget, MAX_WARNINGS, checkSize } from "../limits.js";
import { checkSigningLoops, writtenName, type Model, type Places } from "../model.js";
import { expand } from "./expand.js";
import { parseDefinitions } from "./parser.js";
import { resolve, type Rule } from "./resolve.js";
import { buildTree, type Tree } from "./tree.js";

/** A sound model, and what only its text can tell. */
export interface Loaded {
  readonly model: Model;
  readonly wire: Uint8Array;
  readonly places?: Places;
  readonly warnings?: readonly string[];
}

export function compileText(file: Uint8Array | string): Loaded {
  checkSize(file.length, "the schema");
  // Comments may be in any code page. Elsewhere the lexer refuses what is not ASCII.
  const { rules, tags, places } = resolve(parseDefinitions(decodeText(file, { lenient: true })));
  const budget = Budget.forCompiling();
  const tree = buildTree(expand(rules, budget), tags.size, budget);
  const symbols = new Map([...tags].map(([name, tag]) => [tag, name]));
  const model = { start: 0, namedCount: tags.size, nodes: tree.nodes, symbols };
  checkSigningLoops(model, places);
  const wire = encodeModel(model);
  checkSize(wire.length, "the compiled schema");
  return { model, wire, places, warnings: warningsOn(rules, tree) };
}

function warningsOn(rules: readonly Rule[], { applied, skipped }: Tree): string[] {
  if (rules.length === 0) return ["the schema has no rules, so it allows nothing"];
  return rules
    .flatMap(({ constraintSets }) => constraintSets.flat())
    .filter((term) => !applied.has(term) || skipped.has(term))
    .slice(0, MAX_WARNINGS)
    .map((term) => {
      const rule = skipped.get(term);
      const problem = rule
        ? `is checked only the first time that ${writtenName(rule)} uses this rule; give each use a rule of its own`
        : "is never checked, because that pattern is not in the rule's name";
      return located(`the constraint on ${term.pattern.text} ${problem}`, term.pattern);
    });
}
