import { checkOptionKeys } from "@x/base";
import { invalidArgument } from "../errors.js";
import { acceptAllPolicy } from "../policies/accept-all.js";
import type { ValidationPolicy } from "../policy.js";
import { signedInterestPolicy, type SignedInterestOptions } from "../replay/policies.js";
import type { AnchorLike } from "../trust-anchors.js";
import type { TrustSettings } from "../validator.js";
import { readAllAnchors } from "./anchors.js";
import { Block } from "./block.js";
import { located } from "./errors.js";
import { noFiles, type ConfigFiles } from "./files.js";
import { parseInfo, type InfoEntry } from "./info-parser.js";
import { withoutPassedOver } from "./passed-over.js";
import { readRule, rulesPolicy, type Rule } from "./rules.js";
import { sectionHint, selectSection } from "./sections.js";

/** How to load a validator.conf. */
export interface ValidatorConfigOptions {
  /** The block of a larger file that holds the rules, such as `security.validator` or `localhop_security`. */
  readonly section?: string | undefined;
  /**
   * The options of `signedInterestPolicy`, or `false` to let Interests be replayed. Without a `store`, the records are
   * the validator's own, and outlast `reconfigure`.
   */
  readonly replay?: SignedInterestOptions | false | undefined;
}

/** How to load a validator.conf from text or bytes. */
export interface ParseConfigOptions extends ValidatorConfigOptions {
  /** What errors call the text, and what its paths are relative to. Default `validator.conf`. */
  readonly fileName?: string | undefined;
  /** Without it, no include or anchor file can be read. */
  readonly files?: ConfigFiles | undefined;
}

/** A loaded validator.conf. Give it to `new Validator()` or to `reconfigure`. */
export interface ValidatorConfig extends TrustSettings {
  /** The certificates of its `trust-anchor` blocks, and a source for each block that has `refresh`. */
  readonly anchors: readonly AnchorLike[];
  /** What loaded, but may not be meant: each with its file and line. */
  readonly warnings: readonly string[];
}

/** Options of the replay checks, which go inside `replay`. */
export const MISPLACED_OPTIONS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    ["gracePeriod", "maxRecords", "recordLifetime", "requireNonce", "maxNonces", "requireSeqNum"].map((key) => [
      key,
      `replay.${key}`,
    ]),
  ),
  replayStore: "replay.store",
};

/**
 * Reads a validator.conf, or rejects with a ConfigError. It changes no validator, so a bad file leaves the old rules.
 *
 * @example
 * const validator = new Validator({ ...(await parseValidatorConfig(text)), fetcher });
 * validator.reconfigure(await parseValidatorConfig(newText));
 */
export async function parseValidatorConfig(
  input: Uint8Array | string,
  options: ParseConfigOptions = {},
): Promise<ValidatorConfig> {
  const known = ["section", "replay", "fileName", "files"];
  checkOptionKeys(options, { of: "a validator.conf", known, misplaced: MISPLACED_OPTIONS });
  const { fileName = "validator.conf", section, files = noFiles(), replay } = options;
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) throw invalidArgument("give the file's text or bytes");
  if (typeof files?.resolve !== "function") throw invalidArgument("give `files` as memoryFiles({ path: content })");
  const file = await parseInfo(input, fileName, files);
  const warnings: string[] = [];
  const warn = (problem: string): void => void warnings.push(problem);
  const block = readTop(section === undefined ? file : selectSection(file, section, warn), warn);

  const rules: Rule[] = [];
  for (const entry of block.all("rule")) rules.push(await readRule(entry));
  const { anchors, trustsAny } = await readAllAnchors(block.all("trust-anchor"), { files, fileName, warn });
  const policy = trustsAny ? acceptAllPolicy() : rulesPolicy(rules);
  return { policy: withReplayChecks(policy, replay), anchors, warnings };
}

/** The block that holds a configuration's rules and anchors. */
export function readTop(top: InfoEntry, warn: (problem: string) => void): Block {
  if (top.children?.length === 0) {
    const what = top.key === "" ? "the file" : `this ${top.key}`;
    warn(located(top, `${what} has no rule and no trust-anchor, so every packet is refused; add one of each`));
  }
  return new Block(withoutPassedOver(top, warn), ["rule", "trust-anchor"], () => sectionHint(top));
}

export function withReplayChecks(policy: ValidationPolicy, replay: ValidatorConfigOptions["replay"]): ValidationPolicy {
  return replay === false ? policy : signedInterestPolicy(policy, replay);
}
