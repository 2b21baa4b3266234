import { equalBytes } from "@x/base";
import type { Certificate } from "@x/packet";
import { certificatesOf, type Issued, type Proof, type Trusted } from "./proof.js";
import type { Wanted } from "./steps.js";

/** Why an expired certificate is known to be authentic. */
export interface Past {
  /** The certificates that must not be revoked. */
  readonly issued: readonly Issued[];
  /** It rests on the word of the policy or of `cacheVerified`, which may end unnoticed. */
  readonly transient: boolean;
}

export function pastOf(proof: Proof): Past {
  return { issued: certificatesOf(proof), transient: proof.anchor === undefined };
}

/** A certificate without a validity period was never valid, so it has not expired either. */
export function hasExpired({ signatureInfo: { validity } }: Certificate, time: number): boolean {
  return validity !== undefined && validity.notAfter < time;
}

/** The certificates of the same key name and issuer id. */
export function renewalsOf(expired: Certificate): Wanted {
  return { prefix: expired.name.slice(0, -1), keyName: expired.keyName, renewalOf: expired };
}

/** Whether a certificate that has the wanted prefix will do: a renewal is a later version with the same public key. */
export function fits(certificate: Certificate, { renewalOf }: Wanted): boolean {
  if (!renewalOf) return true;
  return certificate.name.compare(renewalOf.name) > 0 && equalBytes(certificate.content, renewalOf.content);
}

/** The proof by which `renewal` stands in for `expired`, as long as none of `past` is revoked. */
export function standIn(renewal: Trusted, expired: Certificate, past: Past | undefined): Trusted {
  const after = Math.max(renewal.after, expired.validity.notAfter);
  const besides = [...renewal.besides, ...(past?.issued ?? [])];
  return { ...renewal, certificate: expired, besides, after, transient: renewal.transient || past?.transient === true };
}
