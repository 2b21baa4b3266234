import { messageOf } from "@x/base";
import type { Certificate, ValidityPeriod } from "@x/packet";
import { failure, type TrailLink, type ValidationError } from "./errors.js";
import { reject, type Refusal } from "./policy.js";
import type { Trusted } from "./trust-state.js";

export function refusalError(refusal: Refusal, trail: readonly TrailLink[], at = trail.length - 1): ValidationError {
  const { code = "POLICY_ERROR", reason, rule, reasons, cause } = refusal;
  const explained = trail.map((link, index) => (index === at ? { ...link, rule: rule ?? link.rule, reasons } : link));
  return failure(code, reason, explained, cause === undefined ? { at } : { at, cause });
}

export function checkDates({ notBefore, notAfter }: ValidityPeriod, time: number): Refusal | undefined {
  if (notBefore <= time && time <= notAfter) return undefined;
  const [verb, edge] = time < notBefore ? ["is not valid before", notBefore] : ["expired at", notAfter];
  return reject(`it ${verb} ${new Date(edge).toISOString().replace(".000", "")}`, { code: "EXPIRED_CERT" });
}

export function tooDeep(trail: readonly TrailLink[], maxDepth: number): ValidationError {
  return failure("EXCEEDED_DEPTH_LIMIT", `the chain has more than ${maxDepth} certificates`, trail);
}

export function notSignedBy(signer: Trusted, trail: readonly TrailLink[]): ValidationError {
  const reason = `its signature was not made by ${signer.certificate.keyName.toString()}`;
  return failure("INVALID_SIGNATURE", reason, through(trail, signer), { at: trail.length - 1 });
}

export function policyFailed(cause: unknown): Refusal {
  return reject(`the policy failed: ${messageOf(cause)}`, { cause });
}

/** The trail, continued through a signer's whole chain. */
export function through(trail: readonly TrailLink[], { chain, anchor }: Trusted): TrailLink[] {
  return [...trail, ...chain.map((certificate) => linkOf(certificate, certificate === anchor))];
}

export function linkOf(certificate: Certificate, isAnchor: boolean): TrailLink {
  return { name: certificate.name, keyLocator: certificate.signatureInfo.keyLocator, certificate, isAnchor };
}

/** Of the failures of several candidates, the one that a person would want to hear of. The first wins a tie. */
export function mostTelling(errors: readonly ValidationError[], trail: readonly TrailLink[]): ValidationError {
  const weight = ({ code, trail: { [trail.length - 1]: own } }: ValidationError): number => {
    if (own?.failure !== undefined && code === "INVALID_SIGNATURE") return 3;
    // Most keys also have a self-signed certificate, which never was the way to an anchor.
    if (code === "LOOP_DETECTED") return 1;
    return own?.failure !== undefined && code === "CANNOT_RETRIEVE_CERT" ? 0 : 2;
  };
  return errors.reduce((best, error) => (weight(error) > weight(best) ? error : best));
}
