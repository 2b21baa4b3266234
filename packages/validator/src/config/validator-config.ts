import { invalidArgument } from "../errors.js";
import { acceptAllPolicy } from "../policies/accept-all.js";
import { signedInterestPolicy, type SignedInterestOptions } from "../replay/policies.js";
import type { AnchorLike } from "../trust-anchors.js";
import type { TrustSettings } from "../validator.js";
import { readAnchors } from "./anchors.js";
import { Block } from "./block.js";
import { noFiles, type ConfigFiles } from "./files.js";
import { parseInfo } from "./info-parser.js";
import { readRule, rulesPolicy, type Rule } from "./rules.js";
import { sectionHint, selectSection } from "./sections.js";

export interface ValidatorConfigOptions {
  /** The block of a larger file that holds the rules, such as `security.validator` or `localhop_security`. */
  readonly section?: string | undefined;
  /**
   * The options of `signedInterestPolicy`, or `false` to let Interests be replayed. Without a `store`, the records are
   * the validator's own, and outlast `reconfigure`.
   */
  readonly replay?: SignedInterestOptions | false | undefined;
}

export interface ParseConfigOptions extends ValidatorConfigOptions {
  /** What errors call the text, and what its paths are relative to. Default `validator.conf`. */
  readonly fileName?: string | undefined;
  /** Without it, an include or an anchor file is an error. */
  readonly files?: ConfigFiles | undefined;
}

export interface ValidatorConfig extends TrustSettings {
  readonly anchors: readonly AnchorLike[];
  /** What loaded, but may not be meant: each with its file and line. */
  readonly warnings: readonly string[];
}

/**
 * Reads a validator.conf, or rejects with a ConfigError. It changes no validator, so a bad file leaves the old rules.
 *
 * @example
 * const validator = new Validator({ ...(await parseValidatorConfig(text)), fetcher });
 * validator.reconfigure(await parseValidatorConfig(newText));
 */
export async function parseValidatorConfig(
  input: Uint8Array | string,
  { fileName = "validator.conf", section, files = noFiles(), replay = {} }: ParseConfigOptions = {},
): Promise<ValidatorConfig> {
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) throw invalidArgument("give the file's text or bytes");
  if (typeof files?.resolve !== "function") throw invalidArgument("give `files` as memoryFiles({ path: content })");
  const file = await parseInfo(input, fileName, files);
  const top = section === undefined ? file : selectSection(file, section);
  const block = new Block(top, ["rule", "trust-anchor"], () => sectionHint(top));

  const rules: Rule[] = [];
  for (const entry of block.all("rule")) rules.push(await readRule(entry));
  let policy = rulesPolicy(rules);
  const [anchors, warnings]: [AnchorLike[], string[]] = [[], []];
  for (const entry of block.all("trust-anchor")) {
    const found = await readAnchors(entry, { files, fileName, warn: (problem) => warnings.push(problem) });
    if (found === "any") policy = acceptAllPolicy();
    else anchors.push(...found);
  }
  return { policy: replay === false ? policy : signedInterestPolicy(policy, replay), anchors, warnings };
}
