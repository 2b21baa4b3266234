import type { Name } from "@x/packet";
import { TT } from "@x/packet/internal";
import { reject, type PolicyDecision, type PolicyRequest, type Refusal, type ValidationPolicy } from "@x/validator";
import { rejectUnidentified } from "@x/validator/internal";
import { NO_RULE, describeSigners, rulesOf } from "./explain.js";
import type { Matcher, Wanted } from "./matcher.js";
import { LvsSchema } from "./schema.js";

/** `KEY`, the key's id, the issuer's id and the version. */
const CERTIFICATE_SUFFIX = 4;

/**
 * Lets a packet, and each certificate of its chain, be signed only as the schema says. The schema may also be given
 * as text or as a binary model, if it needs no functions of yours.
 *
 * @example
 * const validator = new Validator({ policy: lvsPolicy(schema), anchors: [root] });
 */
export function lvsPolicy(schema: LvsSchema | Uint8Array | string): ValidationPolicy {
  const matcher = LvsSchema.matcherOf(schema instanceof LvsSchema ? schema : LvsSchema.parse(schema));
  return { check: (request) => decide(matcher, request) };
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
