import { Name } from "@x/packet";
import { Block, keywordOf, labelOf, readRegex, readRuleWith, valueOf } from "@x/validator/internal/config";
import type { Filter, InfoEntry, Rule } from "@x/validator/internal/config";
import { AnchorSet, type ConfigContext } from "./anchor-set.js";
import { checkHierarchy, readChecker, withSigner, type Checker } from "./checkers.js";

export interface V1Rule extends Rule<Checker> {
  /** In the draft syntax a rule has anchors of its own, which count for the packets that it decides. */
  readonly anchors: readonly AnchorSet[];
}

const CONDITIONS = {
  equal: (own, name) => own.equals(name),
  isprefixof: (own, name) => own.isPrefixOf(name),
  isstrictprefixof: (own, name) => own.length < name.length && own.isPrefixOf(name),
} satisfies Record<string, (own: Name, name: Name) => boolean>;

export async function readRule(entry: InfoEntry, context: ConfigContext): Promise<V1Rule> {
  const isDraft = entry.children?.some(({ key }) => key.toLowerCase() === "type");
  if (isDraft) return readDraftRule(entry, context);
  return { ...(await readRuleWith(entry, (checker) => readChecker(checker, context))), anchors: [] };
}

/** The syntax of March 2014, in which a rule has a `name` and a `type`. */
async function readDraftRule(entry: InfoEntry, context: ConfigContext): Promise<V1Rule> {
  const block = new Block(entry, ["for", "name", "type", "definition", "trust-anchor"]);
  const rule = {
    id: labelOf(block.required("name")),
    for: keywordOf(block.required("for"), ["data", "interest"]),
    anchors: await AnchorSet.readAll(block.all("trust-anchor"), context),
  };
  if (keywordOf(block.required("type"), ["self-defined", "hierarchical"]) === "hierarchical") {
    block.only(["for", "name", "type", "trust-anchor"]);
    return { ...rule, filters: [], checkers: [withSigner(checkHierarchy)] };
  }

  const definition = new Block(block.required("definition"), ["target", "signer"]);
  const filters = [await readCondition(definition.required("target"))];
  const checkers: Checker[] = [];
  for (const signer of definition.all("signer")) {
    const holds = await readCondition(signer);
    const objection = (keyLocator: Name): string => `${keyLocator.toString()} is not the signer of line ${signer.line}`;
    checkers.push(
      withSigner((_, { keyLocator }) => (holds(keyLocator) ? "chain" : { objection: objection(keyLocator) })),
    );
  }
  if (checkers.length === 0) definition.missing("a signer");
  return { ...rule, filters, checkers };
}

async function readCondition(entry: InfoEntry): Promise<Filter> {
  const block = new Block(entry, ["type", "name", "rule", "condition", "regex"]);
  if (keywordOf(block.required("type"), ["name", "regex"]) === "regex") {
    const regex = await readRegex(block.only(["type", "regex"]).required("regex"));
    return (name) => regex.test(name);
  }
  // The draft calls it `name` in a target and `rule` in a signer.
  const key = block.which("name", "rule");
  const own = await valueOf(block.only(["type", key, "condition"]).required(key), (uri) => Name.from(uri));
  const holds =
    CONDITIONS[keywordOf(block.required("condition"), Object.keys(CONDITIONS) as (keyof typeof CONDITIONS)[])];
  return (name) => holds(own, name);
}
