import type { Name } from "@x/packet";
import { keywordOf } from "./block.js";
import type { InfoEntry } from "./info-parser.js";

export interface Relation {
  holds(first: Name, second: Name): boolean;
  /** Goes between the two names in a sentence that says the relation does not hold. */
  readonly denial: string;
}

const RELATIONS = {
  equal: { holds: (first, second) => first.equals(second), denial: "is not" },
  "is-prefix-of": { holds: (first, second) => first.isPrefixOf(second), denial: "is not a prefix of" },
  "is-strict-prefix-of": {
    holds: (first, second) => first.length < second.length && first.isPrefixOf(second),
    denial: "is not a strict prefix of",
  },
} satisfies Record<string, Relation>;

export function readRelation(entry: InfoEntry): Relation {
  return RELATIONS[keywordOf(entry, Object.keys(RELATIONS) as (keyof typeof RELATIONS)[])];
}
