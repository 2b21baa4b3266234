import { messageOf } from "@x/base";
import type { Certificate, ValidityPeriod } from "@x/packet";
import { ValidationError, failure, type TrailLink } from "./errors.js";
import { reject, type Refusal } from "./policy.js";
import type { Proof, Trusted } from "./proof.js";
import type { TrustAnchors } from "./trust-anchors.js";

export function refusalError(refusal: Refusal, trail: readonly TrailLink[], at = trail.length - 1): ValidationError {
  const { code = "POLICY_ERROR", reason, rule, reasons, cause } = refusal;
  const explained = trail.map((link, index) => (index === at ? { ...link, rule: rule ?? link.rule, reasons } : link));
  return failure(code, reason, explained, cause === undefined ? { at } : { at, cause });
}

export function checkDates({ notBefore, notAfter }: ValidityPeriod, time: number): Refusal | undefined {
  if (notBefore <= time && time <= notAfter) return undefined;
  const [verb, edge] = time < notBefore ? ["is not valid before", notBefore] : ["expired at", notAfter];
  return reject(`it ${verb} ${formatTime(edge)}`, { code: "EXPIRED_CERT" });
}

/** What speaks against using a certificate at a time. */
export function checkValidity(
  { signatureInfo }: Pick<Certificate, "signatureInfo">,
  time: number,
): Refusal | undefined {
  if (signatureInfo.validity) return checkDates(signatureInfo.validity, time);
  return reject("it has no validity period, so it is never valid", { code: "MALFORMED_CERT" });
}

export function formatTime(time: number): string {
  return new Date(time).toISOString().replace(".000", "");
}

/** Passes a refusal through, after which the search goes on. Anything else is thrown again, and ends it. */
export function asRefusal(error: unknown): ValidationError {
  if (error instanceof ValidationError) return error;
  throw error;
}

/** The error for an expired certificate that no renewal could stand in for, because of `cause`. */
export function noRenewal(
  expired: Certificate,
  time: number,
  trail: readonly TrailLink[],
  cause: ValidationError,
): ValidationError {
  const failedAt = cause.trail.findIndex((link) => link.failure !== undefined);
  const isOwn = failedAt === trail.length - 1;
  if (isOwn && cause.code === "INVALID_SIGNATURE") return cause;
  const why = isOwn && cause.code === "CANNOT_RETRIEVE_CERT" ? "none was found" : cause.message;
  const reason = `${checkValidity(expired, time)!.reason}, and no renewal can stand in: ${why}`;
  return failure("EXPIRED_CERT", reason, [...trail, linkOf(expired, false)], { cause });
}

export function tooDeep(trail: readonly TrailLink[], maxDepth: number): ValidationError {
  return failure("EXCEEDED_DEPTH_LIMIT", `the chain has more than ${maxDepth} certificates`, trail);
}

/** For a cached proof that rests on a renewal, at a time when what it renews had not expired. Any other error wins. */
export function tooEarly(trail: readonly TrailLink[]): ValidationError {
  return failure("CANNOT_RETRIEVE_CERT", "only a renewal of a certificate of its chain was found", trail);
}

/** The end of a message about a chain that found no anchor. */
export function anchorProblems({ problems: [problem] }: Pick<TrustAnchors, "problems">): string {
  return problem === undefined ? "" : ` (a trust anchor could not be loaded: ${problem})`;
}

export function notSignedBy(signer: Trusted, trail: readonly TrailLink[]): ValidationError {
  const reason = `its signature was not made by ${signer.certificate.keyName.toString()}`;
  return failure("INVALID_SIGNATURE", reason, through(trail, signer), { at: trail.length - 1 });
}

export function policyFailed(cause: unknown): Refusal {
  return reject(`the policy failed: ${messageOf(cause)}`, { cause });
}

/** The trail, continued through a signer's whole chain. */
export function through(trail: readonly TrailLink[], { chain, anchor }: Proof): TrailLink[] {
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
