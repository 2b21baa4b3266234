import { decodeText } from "@x/base";
import { encodeModel } from "../binary/encode.js";
import { Budget, checkSize } from "../limits.js";
import type { Model, Places } from "../model.js";
import { expand } from "./expand.js";
import { parseDefinitions } from "./parser.js";
import { resolve } from "./resolve.js";
import { buildTree } from "./tree.js";
import { uncheckedConstraints } from "./unchecked.js";

/** A model, and what only its text can tell. */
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
  const expansions = expand(rules, budget);
  const nodes = buildTree(expansions, tags.size, budget);
  const symbols = new Map([...tags].map(([name, tag]) => [tag, name]));
  const model = { start: 0, namedCount: tags.size, nodes, symbols };
  const wire = encodeModel(model);
  checkSize(wire.length, "the compiled schema");
  return { model, wire, places, warnings: uncheckedConstraints(rules, expansions, symbols) };
}
