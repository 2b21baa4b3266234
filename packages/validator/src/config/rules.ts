import { SignatureType, type Name } from "@x/packet";
import { reject, rejectUnlocated, type PolicyDecision, type ValidationPolicy } from "../policy.js";
import { Block, keywordOf, labelOf } from "./block.js";
import { readChecker, type Checker, type SignedRequest } from "./checkers.js";
import { readFilter, type Filter } from "./filters.js";
import type { InfoEntry } from "./info-parser.js";
import type { Objection } from "./key-locators.js";

export interface Rule<Check = Checker> {
  /** Only a label: ndn-cxx lets two rules have the same. */
  readonly id: string;
  readonly for: "data" | "interest";
  readonly filters: readonly Filter[];
  readonly checkers: readonly Check[];
}

const DRAFT_KEYS = ["name", "type", "definition", "trust-anchor"];

export function readRule(entry: InfoEntry): Promise<Rule> {
  return readRuleWith(entry, readChecker);
}

/** Reads a rule whose checkers are in another dialect. */
export async function readRuleWith<Check>(
  entry: InfoEntry,
  readCheck: (entry: InfoEntry) => Promise<Check>,
): Promise<Rule<Check>> {
  const block = new Block(entry, ["id", "for", "filter", "checker"], (key) =>
    DRAFT_KEYS.includes(key) ? "; that is the 2014 draft syntax, which @x/security-v1 reads" : undefined,
  );
  const head = readRuleHead(block);
  const filters: Filter[] = [];
  for (const filter of block.all("filter")) filters.push(await readFilter(filter));
  const checkers: Check[] = [];
  for (const checker of block.all("checker")) checkers.push(await readCheck(checker));
  if (checkers.length === 0) block.missing("a checker");
  return { ...head, filters, checkers };
}

export function readRuleHead(block: Block): Pick<Rule, "id" | "for"> {
  return { id: labelOf(block.required("id")), for: keywordOf(block.required("for"), ["data", "interest"]) };
}

export function appliesTo({ filters }: Rule<unknown>, name: Name): boolean {
  for (const filter of filters) if (filter(name)) return true;
  return filters.length === 0;
}

/** The first rule that applies decides. Certificates are Data. */
export function rulesPolicy(rules: readonly Rule[]): ValidationPolicy {
  const forData = rules.filter((rule) => rule.for === "data");
  const forInterests = rules.filter((rule) => rule.for === "interest");
  return {
    check(request) {
      if (!request.signature || !request.keyLocator) return rejectUnlocated(request);
      const isInterest = request.kind === "interest";
      for (const rule of isInterest ? forInterests : forData) {
        if (appliesTo(rule, request.name)) return decide(rule, request as SignedRequest);
      }
      return reject(`no rule for ${isInterest ? "interest" : "data"} has a filter that matches its name`);
    },
  };
}

function decide({ id, checkers }: Rule, request: SignedRequest): PolicyDecision {
  const objections: Objection[] = [];
  for (const checker of checkers) {
    const objection = checker(request);
    if (!objection) return { action: request.signature.type === SignatureType.Digest ? "digest" : "verify", rule: id };
    objections.push(objection);
  }
  return reject("no checker accepts it", { rule: id, reasons: objections.map((objection) => objection()) });
}
