import { refuseCopyOf } from "@x/base";
import type { Name } from "@x/packet";
import { TT } from "@x/packet/internal";
import { reject, type PolicyDecision, type PolicyRequest, type Refusal, type ValidationPolicy } from "@x/validator";
import { rejectUnidentified } from "@x/validator/internal";
import { LvsError } from "./errors.js";
import { NO_RULE, describeSigners, rulesOf } from "./explain.js";
import type { Matcher, Wanted } from "./matcher.js";
import { SCHEMA_OPTIONS, checkKeys, type LvsOptions } from "./options.js";
import { LvsSchema } from "./schema.js";

/** `KEY`, the key's id, the issuer's id and the version. */
const CERTIFICATE_SUFFIX = 4;

/** The options of `lvsPolicy`. Those of `LvsOptions` are for a schema that is given as text or bytes. */
export interface LvsPolicyOptions extends LvsOptions {
  /** Called at once with each of the schema's warnings. By default they go to `console.warn`. */
  readonly onWarning?: ((warning: string) => void) | undefined;
}

/** A policy that follows a Light VerSec schema. */
export interface LvsPolicy extends ValidationPolicy {
  /** The same as `LvsSchema.warnings`. */
  readonly warnings: readonly string[];
}

/**
 * Lets a packet, and each certificate of its chain, be signed only as the schema says. The schema may also be given
 * as text or as a binary model. Its warnings are shown, because each may be a hole in the policy.
 *
 * @example
 * const validator = new Validator({ policy: lvsPolicy(schema), anchors: [root] });
 */
export function lvsPolicy(schema: LvsSchema | Uint8Array | string, options: LvsPolicyOptions = {}): LvsPolicy {
  checkKeys(options, "lvsPolicy()", [...SCHEMA_OPTIONS, "onWarning"]);
  const { functions, dialect, onWarning = (warning) => console.warn(`Light VerSec schema: ${warning}`) } = options;
  if (schema instanceof LvsSchema && (functions ?? dialect) !== undefined) {
    throw new LvsError(
      "INVALID_ARGUMENT",
      "this schema is loaded already; give functions and dialect to LvsSchema.parse",
    );
  }
  refuseCopyOf("@x/lvs", { LvsSchema }, schema);
  const loaded = schema instanceof LvsSchema ? schema : LvsSchema.parse(schema, { functions, dialect });
  for (const warning of loaded.warnings) onWarning(warning);
  const matcher = LvsSchema.matcherOf(loaded);
  return { check: (request) => decide(matcher, request), warnings: loaded.warnings };
}

function decide(matcher: Matcher, request: PolicyRequest): PolicyDecision {
  const { name, keyLocator, signerIdentity } = request;
  const matches = matcher.match(name);
  if (matches.length === 0) return reject(NO_RULE);
  const wanted = matcher.wanted(matches);
  if (wanted.length === 0) {
    const rule = rulesOf(
      matcher.paths,
      matches.map(({ node }) => node),
    );
    return reject("the schema names no signer for it, so only a trust anchor may have such a name", { rule });
  }
  if (!keyLocator || !signerIdentity) {
    const reasons = [`the schema wants ${describeSigners(matcher.paths, wanted)}`];
    return { ...rejectUnidentified(request), rule: ruleOf(matcher, wanted), reasons };
  }

  // The KeyLocator starts the certificate's name. If that start is wrong, nothing need be fetched.
  const length = signerIdentity.length + CERTIFICATE_SUFFIX;
  const possible = matcher.satisfied(wanted, keyLocator, length);
  if (possible.length === 0) return refuseSigner(matcher, wanted, keyLocator);
  return {
    action: "verify",
    rule: ruleOf(matcher, possible),
    checkSigner({ name: signer }) {
      // Rules do not see an implicit digest at the end, so a KeyLocator with one was judged only in part.
      const isJudged =
        keyLocator.length === length && keyLocator.equals(signer) && signer.at(-1)!.type !== TT.ImplicitDigest;
      if (isJudged || matcher.satisfied(possible, signer).length > 0) return undefined;
      return refuseSigner(matcher, wanted, signer);
    },
  };
}

function refuseSigner(matcher: Matcher, wanted: readonly Wanted[], signer: Name): Refusal {
  const reason = `it is signed by ${signer.toString()}, but the schema wants ${describeSigners(matcher.paths, wanted)}`;
  return reject(reason, { rule: ruleOf(matcher, wanted) });
}

function ruleOf({ paths }: Matcher, wanted: readonly Wanted[]): string {
  return wanted.length === 1
    ? paths.label(wanted[0]!.by)
    : rulesOf(
        paths,
        wanted.map(({ by }) => by),
      );
}
