// Rules as objects. They are turned into the entries of a file and read as those are, so both forms mean the same.
import { checkOptionKeys } from "@x/base";
import { Name, type NameLike } from "@x/packet";
import { invalidArgument } from "../errors.js";
import type { PolicyRequest, ValidationPolicy } from "../policy.js";
import { Block } from "./block.js";
import { readChecker, readCheckerType, withSigType, type Checker } from "./checkers.js";
import { invalidConfig } from "./errors.js";
import { readFilter, type Filter } from "./filters.js";
import type { InfoEntry } from "./info-parser.js";
import { readRuleHead, rulesPolicy, type Rule } from "./rules.js";
import { MISPLACED_OPTIONS, withReplayChecks, type ValidatorConfigOptions } from "./validator-config.js";

/** How a first name stands to a second. */
export type NameRelation = "equal" | "is-prefix-of" | "is-strict-prefix-of";

/** A condition on a name. */
export type NameCondition =
  | {
      /** The first name of the relation. The second is the packet's name, or for a KeyLocator the signer's identity. */
      readonly name: NameLike;
      /** How the two must stand. */
      readonly relation: NameRelation;
    }
  | {
      /** A pattern, as for `NameRegex`, that the packet's name or the whole KeyLocator must match. */
      readonly regex: string;
    };

/** A relation between a part of the KeyLocator and a part of the packet's name. */
export interface HyperRelation {
  /** The pattern that the KeyLocator must match. */
  readonly kRegex: string;
  /** The template, such as `\1`, that makes the first name from that match. */
  readonly kExpand: string;
  /** How the two must stand. */
  readonly hRelation: NameRelation;
  /** The pattern that the packet's name must match. */
  readonly pRegex: string;
  /** The template that makes the second name from that match. */
  readonly pExpand: string;
}

/** A `checker` block as an object. */
export interface CheckerDefinition {
  /** `hierarchical` wants the signer's identity to be a prefix of the name. `customized` needs a `keyLocator`. */
  readonly type: "hierarchical" | "customized";
  /** Default `ecdsa-sha256`. `sha256` is a digest, which anyone can make; it needs no `keyLocator`. */
  readonly sigType?: "ecdsa-sha256" | "rsa-sha256" | "ed25519" | "sha256" | undefined;
  /** Who may sign. A function sees what is not authentic yet, and must return true or false at once. */
  readonly keyLocator?:
    | NameCondition
    | {
        /** Compares the KeyLocator with the packet's name. */
        readonly hyperRelation: HyperRelation;
      }
    | ((request: PolicyRequest) => boolean)
    | undefined;
}

/** A `rule` block as an object. */
export interface RuleDefinition {
  /** The label that errors show. */
  readonly id: string;
  /** The kind of packet. Certificates are `data`. */
  readonly for: "data" | "interest";
  /** The rule applies if any one holds, or if there is none. A function must return true or false at once. */
  readonly filters?: readonly (NameCondition | ((name: Name) => boolean))[] | undefined;
  /** At least one. The packet passes if any one does. */
  readonly checkers: readonly CheckerDefinition[];
}

/**
 * Makes the policy that a validator.conf with these rules would give. A mistake is a ConfigError whose `fileName` is
 * the place, such as `rules[0].checkers[1]`. As in a file, an unknown key is a mistake.
 *
 * @example
 * const policy = await compileRules([{ id: "own namespace", for: "data", checkers: [{ type: "hierarchical" }] }]);
 * const validator = new Validator({ policy, anchors: [root] });
 */
export async function compileRules(
  rules: readonly RuleDefinition[],
  options: Pick<ValidatorConfigOptions, "replay"> = {},
): Promise<ValidationPolicy> {
  checkOptionKeys(options, { of: "compileRules()", known: ["replay"], misplaced: MISPLACED_OPTIONS });
  return withReplayChecks(rulesPolicy(await compileEach(rules, "rules", compileRule)), options.replay);
}

async function compileEach<Definition, Compiled>(
  definitions: readonly Definition[],
  path: string,
  compile: (definition: Definition, path: string) => Promise<Compiled>,
): Promise<Compiled[]> {
  if (!Array.isArray(definitions)) throw invalidConfig({ fileName: path }, "expected an array");
  const compiled: Compiled[] = [];
  for (const [index, definition] of definitions.entries()) {
    const place = { fileName: `${path}[${index}]` };
    if (!definition) throw invalidConfig(place, `expected an object, not ${String(definition)}`);
    compiled.push(await compile(definition as Definition, place.fileName));
  }
  return compiled;
}

async function compileRule({ filters = [], checkers, ...head }: RuleDefinition, path: string): Promise<Rule> {
  const block = new Block(entryOf("rule", head, path), ["id", "for", "filters", "checkers"]);
  const rule = {
    ...readRuleHead(block),
    filters: await compileEach(filters, `${path}.filters`, compileFilter),
    checkers: await compileEach(checkers, `${path}.checkers`, compileChecker),
  };
  return rule.checkers.length > 0 ? rule : block.missing("a checker");
}

async function compileFilter(filter: NameCondition | Filter, path: string): Promise<Filter> {
  if (typeof filter === "function") return (name) => answerOf(filter(name), path);
  return readFilter(entryOf("filter", { type: "name", ...filter }, path));
}

async function compileChecker({ keyLocator, ...rest }: CheckerDefinition, path: string): Promise<Checker> {
  if (typeof keyLocator !== "function") {
    return readChecker(
      entryOf("checker", { ...rest, keyLocator: keyLocator && { type: "name", ...keyLocator } }, path),
    );
  }
  const block = new Block(entryOf("checker", rest, path), ["type", "sig-type"]);
  const { type, sigType } = readCheckerType(block);
  if (type !== "customized") throw invalidConfig(block.entry, "expected type customized with a keyLocator");
  const objection = (): string => `the function of ${path} refuses it`;
  return withSigType(sigType, (request) => (answerOf(keyLocator(request), path) ? undefined : objection));
}

/** A promise is truthy, and would let every packet through. */
function answerOf(answer: unknown, path: string): boolean {
  if (typeof answer === "boolean") return answer;
  if (answer instanceof Promise) answer.catch(() => undefined);
  throw invalidArgument(`the function of ${path} must return true or false at once`);
}

/** `sigType` becomes `sig-type`, and an object a block. */
function entryOf(property: string, value: unknown, fileName: string): InfoEntry {
  const key = property.replace(/(?<=[a-z])[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  if (typeof value === "string") return { key, fileName, value };
  if (key === "name") return { key, fileName, value: uriOf(value, fileName) };
  if (typeof value !== "object" || value === null || value instanceof RegExp) {
    throw invalidConfig({ fileName }, `expected a string or a plain object as ${property}`);
  }
  const given = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return { key, fileName, children: given.map(([name, inner]) => entryOf(name, inner, fileName)) };
}

function uriOf(name: unknown, fileName: string): string {
  try {
    return Name.from(name as NameLike).toString();
  } catch (cause) {
    throw invalidConfig({ fileName }, "expected a Name or its URI as name", { cause });
  }
}
