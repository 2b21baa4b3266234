import { Name } from "@x/packet";
import { Block, keywordOf, valueOf } from "./block.js";
import type { InfoEntry } from "./info-parser.js";
import { NameRegex } from "./regex/name-regex.js";
import { readRelation, type Relation } from "./relations.js";

export type Filter = (name: Name) => boolean;

export async function readFilter(entry: InfoEntry): Promise<Filter> {
  const block = new Block(entry, ["type", "name", "relation", "regex"]);
  keywordOf(block.required("type"), ["name"]);
  if (block.which("name", "regex") === "regex") {
    const regex = await readRegex(block.only(["type", "regex"]).required("regex"));
    return (name) => regex.test(name);
  }
  const { name: own, relation } = await readNameAndRelation(block);
  return (name) => relation.holds(own, name);
}

export function readRegex(entry: InfoEntry): Promise<NameRegex> {
  return valueOf(entry, (pattern) => NameRegex.compile(pattern));
}

/** Reads a filter or key-locator of the `name` and `relation` form. */
export async function readNameAndRelation(block: Block): Promise<{ name: Name; relation: Relation }> {
  block.only(["type", "name", "relation"]);
  const name = await valueOf(block.required("name"), (uri) => Name.from(uri));
  return { name, relation: readRelation(block.required("relation")) };
}
