import { Interest, SignatureType, systemClock, type Clock, type Name, type Packet } from "@x/packet";
import { reject, type Refusal } from "@x/validator";
import type { ConfigFiles } from "@x/validator/config";
import {
  Block,
  MAX_CONFIG_SIZE,
  noFiles,
  parseInfo,
  readTop,
  reading,
  selectSection,
} from "@x/validator/internal/config";
import type { InfoEntry } from "@x/validator/internal/config";
import { diskFiles } from "@x/validator/node";
import type { AnyCertificate } from "../any-certificate.js";
import { invalidArgument } from "../errors.js";
import { checkKeys } from "../options.js";
import { locate } from "../policy/locator.js";
import { PolicyManager, type VerificationStep } from "../policy/policy-manager.js";
import { AnchorSet, type ConfigContext } from "./anchor-set.js";
import type { Claim } from "./checkers.js";
import { readRule, type V1Rule } from "./rules.js";

/** How to load a v1 policy file. */
export interface LoadPolicyOptions {
  /** The block of a larger file that holds the rules. Default: `validator` if there is one, else the whole file. */
  readonly section?: string | undefined;
  /** Times the refreshing of anchors. */
  readonly clock?: Pick<Clock, "now"> | undefined;
}

/** How to load a v1 policy from text or bytes. */
export interface ParsePolicyOptions extends LoadPolicyOptions {
  /** What errors call the text, and what its paths are relative to. Default `validator.conf`. */
  readonly fileName?: string | undefined;
  /** Without it, an include or a certificate file is an error. */
  readonly files?: ConfigFiles | undefined;
}

/** The rules and anchors of a v1 configuration file. It is immutable: to change it, load another and `reconfigure` the verifier. */
export class ConfigPolicyManager extends PolicyManager {
  /** What loaded, but may not be meant. */
  readonly warnings: readonly string[];
  readonly #rules: readonly V1Rule[];
  readonly #anchors: readonly AnchorSet[];
  readonly #trustsAny: boolean;

  private constructor(rules: V1Rule[], anchors: (AnchorSet | "any")[], warnings: string[]) {
    super();
    this.#rules = rules;
    this.#anchors = anchors.filter((set) => set !== "any");
    this.#trustsAny = anchors.includes("any");
    this.warnings = [...warnings, ...(this.#trustsAny ? ["a trust-anchor of type any turns off every check"] : [])];
  }

  /** Reads a file with the files that it names, or rejects with a ConfigError that gives file and line. */
  static async load(fileName: string, options?: LoadPolicyOptions): Promise<ConfigPolicyManager> {
    const files = diskFiles();
    const content = await reading("it", { fileName }, () => files.read(fileName, MAX_CONFIG_SIZE));
    return ConfigPolicyManager.parse(content, { ...options, fileName, files });
  }

  /** As `load`, for a file's text or bytes. */
  static async parse(input: Uint8Array | string, options: ParsePolicyOptions = {}): Promise<ConfigPolicyManager> {
    if (typeof input !== "string" && !ArrayBuffer.isView(input)) throw invalidArgument("give the file's text or bytes");
    checkKeys(options, "ConfigPolicyManager", ["section", "clock", "fileName", "files"]);
    const { fileName = "validator.conf", files = noFiles(), clock = systemClock, section } = options;
    const warnings: string[] = [];
    const context: ConfigContext = { files, fileName, clock, warn: (problem) => warnings.push(problem) };
    const file = await parseInfo(input, fileName, files, { hashComments: true });
    const block = readTop(
      section === undefined ? unwrapped(file) : selectSection(file, section, context.warn),
      context.warn,
    );

    const [rules, anchors]: [V1Rule[], (AnchorSet | "any")[]] = [[], []];
    for (const entry of block.all("rule")) rules.push(await readRule(entry, context));
    for (const entry of block.all("trust-anchor")) anchors.push(await AnchorSet.read(entry, context));
    return new ConfigPolicyManager(rules, anchors, warnings);
  }

  /** True, unless the file has a `trust-anchor` of type `any`. */
  override requireVerify(): boolean {
    return !this.#trustsAny;
  }

  /** Whether the file has a `trust-anchor` of type `any`. */
  override skipVerifyAndTrust(): boolean {
    return this.#trustsAny;
  }

  /** The first rule whose filters all match decides. */
  override async checkVerificationPolicy(packet: Packet): Promise<VerificationStep | Refusal> {
    const signer = packet.signatureInfo?.type === SignatureType.Digest ? undefined : locate(packet);
    if (signer && "action" in signer) return signer;
    const [kind, name] = packet instanceof Interest ? ["interest", commandName(packet)] : ["data", packet.name];
    // Unlike v2, v1 asks for every filter of a rule to match.
    const rule = this.#rules.find((rule) => rule.for === kind && rule.filters.every((filter) => filter(name)));
    return rule ? this.#decide(rule, { packet, name, signer }) : reject(`no rule for ${kind} matches its name`);
  }

  /** Any one checker suffices, so the step allows all that any of them would. */
  async #decide(rule: V1Rule, claim: Claim): Promise<VerificationStep | Refusal> {
    const reasons: string[] = [];
    const trusted: AnyCertificate[] = [];
    const allows = { chain: false, digest: false };
    for (const checker of rule.checkers) {
      const verdict = await checker(claim);
      if (typeof verdict === "string") allows[verdict] = true;
      else if ("signers" in verdict) trusted.push(...verdict.signers);
      else reasons.push(verdict.objection);
    }
    if (reasons.length === rule.checkers.length) return reject("no checker accepts it", { rule: rule.id, reasons });

    const anchors = allows.chain
      ? await AnchorSet.find([...rule.anchors, ...this.#anchors], claim.signer!.keyLocator)
      : [];
    const fetch = allows.chain && anchors.length === 0;
    return { action: "verify", rule: rule.id, allowDigest: allows.digest, trusted: [...trusted, ...anchors], fetch };
  }
}

/** ndn-js and PyNDN wrap the rules in `validator { }`, and ndn-cxx does not. */
function unwrapped(file: InfoEntry): InfoEntry {
  const isWrapped = file.children!.some(({ key }) => key.toLowerCase() === "validator");
  // A rule beside the wrapper is an error, not one to pass over.
  return isWrapped ? new Block(file, ["validator"]).required("validator") : file;
}

/** v1's rules see a command without its timestamp and nonce, as well as without its signature. */
function commandName({ signedName, signatureFormat, signatureInfo }: Interest): Name {
  return signatureFormat === "v0.2" && signatureInfo?.time !== undefined ? signedName.slice(0, -2) : signedName;
}
