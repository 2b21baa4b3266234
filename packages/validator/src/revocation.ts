import { escapeControls, isPending, messageOf } from "@x/base";
import type { Certificate } from "@x/packet";
import { failure, type RevocationDetail, type TrailLink, type ValidationError } from "./errors.js";
import type { Issued, Proof } from "./proof.js";
import { formatTime, linkOf, through } from "./refusals.js";

/** The answer that a certificate is revoked, with what is known about it. */
export interface Revocation {
  /** When it was revoked: a Date or Unix milliseconds. */
  readonly time?: number | Date | undefined;
  /** Why, in words for people. */
  readonly reason?: string | undefined;
}

/** `true` or a `Revocation` means revoked. `false` or nothing means not revoked. */
export type RevocationAnswer = boolean | Revocation | undefined;

/** What `isRevoked` is told beside the certificate and the time. */
export interface RevocationContext {
  /**
   * The certificate whose key signed this one. It is undefined where trust starts: at an anchor, at a certificate given
   * to `cacheVerified`, and at one that is listed in `trustedKeysPolicy` or signed by a key of that list.
   */
  readonly issuer: Certificate | undefined;
  /** Whether the certificate is a trust anchor. A check that asks issuers has nobody to ask, and answers `false`. */
  readonly isAnchor: boolean;
  /** Aborts when the validation is cancelled. */
  readonly signal: AbortSignal | undefined;
}

/**
 * Tells whether a certificate is revoked. `time` is the time that the validation is for, in Unix milliseconds.
 * It is asked for every packet, so it should answer from memory when it can. If it throws, the packet is refused with
 * `POLICY_ERROR`.
 */
export type IsRevoked = (
  certificate: Certificate,
  time: number,
  context: RevocationContext,
) => RevocationAnswer | PromiseLike<RevocationAnswer>;

/** The plainest form of `IsRevoked`: it needs no context and gives no detail. */
export type RevocationCheck = (certificate: Certificate, time: number) => boolean | Promise<boolean>;

/** A certificate that is revoked, or of which the check could not tell. */
export type Objection = { readonly certificate: Certificate } & (
  { readonly revocation: RevocationDetail } | { readonly cause: unknown }
);

/** Asks about one certificate after the other, so that nothing is asked about what a revoked issuer has issued. */
export async function firstObjection(
  isRevoked: IsRevoked,
  certificates: readonly Issued[],
  time: number,
  signal?: AbortSignal,
): Promise<Objection | undefined> {
  for (const { certificate, issuer, isAnchor } of certificates) {
    signal?.throwIfAborted();
    try {
      const given = isRevoked(certificate, time, { issuer, isAnchor, signal });
      const answer = isPending(given) ? await given : given;
      if (answer) return { certificate, revocation: detailOf(answer) };
    } catch (cause) {
      return { certificate, cause };
    }
  }
  return undefined;
}

/** The error for an objection to one of a proof's certificates or, without a proof, to the packet itself. */
export function revocationError(objection: Objection, below: readonly TrailLink[], proof?: Proof): ValidationError {
  const trail = proof ? through(below, proof) : [...below];
  let at = proof ? trail.findIndex(({ certificate }) => certificate === objection.certificate) : 0;
  if (at < 0) at = trail.push(linkOf(objection.certificate, false)) - 1;
  if ("cause" in objection) {
    const { cause } = objection;
    return failure("POLICY_ERROR", `cannot tell whether it is revoked: ${messageOf(cause)}`, trail, { at, cause });
  }
  const { revocation } = objection;
  const details: string[] = [];
  if (revocation.time !== undefined) details.push(`since ${formatTime(revocation.time)}`);
  if (revocation.reason !== undefined) details.push(`reason: ${escapeControls(revocation.reason)}`);
  const reason = details.length === 0 ? "it is revoked" : `it is revoked (${details.join("; ")})`;
  return failure("REVOKED_CERT", reason, trail, { at, revocation });
}

/** Any truthy answer means revoked, such as a row of a database. Fields of another type are left out. */
function detailOf(answer: true | Revocation): RevocationDetail {
  const { time, reason } = answer === true ? ({} as Revocation) : answer;
  const milliseconds = typeof time === "number" || time instanceof Date ? new Date(time).getTime() : NaN;
  return {
    ...(Number.isNaN(milliseconds) ? {} : { time: milliseconds }),
    ...(typeof reason === "string" ? { reason } : {}),
  };
}
