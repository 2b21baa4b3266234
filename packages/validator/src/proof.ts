import { equalBytes } from "@x/base";
import type { Certificate } from "@x/packet";

/** A certificate, and what a revocation check is told about it. */
export interface Issued {
  readonly certificate: Certificate;
  readonly issuer: Certificate | undefined;
  readonly isAnchor: boolean;
}

/** Why a signature is believed. All its signatures are verified; dates and revocation are checked at each use. */
export interface Proof {
  /** From the signer's certificate up to where trust starts. Empty if the policy asked for no certificate. */
  readonly chain: readonly Certificate[];
  /** The chain's last certificate, unless the application vouched for that in another way. */
  readonly anchor: Certificate | undefined;
  /** Certificates beside the chain that must not be revoked: expired ones that were renewed, or a trusted key's. */
  readonly besides: readonly Issued[];
  /** The proof holds only after this time, by which every certificate that a renewal stands in for had expired. */
  readonly after: number;
  /** It ends at a key that the policy named. The policy may change its mind, so this is never cached. */
  readonly transient: boolean;
}

/** The proof for what a certificate's key has signed. */
export interface Trusted extends Proof {
  /** The certificate that KeyLocators name: the chain's first, or the expired one that this stands in for. */
  readonly certificate: Certificate;
}

/** The proof where the policy's own word is enough. */
export const BY_POLICY: Proof = { chain: [], anchor: undefined, besides: [], after: -Infinity, transient: true };

/** The proof for a certificate at which trust starts. */
export function startOfTrust(certificate: Certificate, isAnchor: boolean): Trusted {
  const anchor = isAnchor ? certificate : undefined;
  return { certificate, chain: [certificate], anchor, besides: BY_POLICY.besides, after: -Infinity, transient: false };
}

/** The proof for a certificate whose own signature has the proof `issuer`. */
export function certifiedBy(issuer: Proof, certificate: Certificate): Trusted {
  const { chain, anchor, besides, after, transient } = issuer;
  return { certificate, chain: [certificate, ...chain], anchor, besides, after, transient };
}

/** Every certificate that a proof rests on, each issuer before what it issued. */
export function certificatesOf({ chain, anchor, besides }: Proof): Issued[] {
  const all: Issued[] = [];
  for (let index = chain.length - 1; index >= 0; index--) {
    all.push({ certificate: chain[index]!, issuer: chain[index + 1], isAnchor: chain[index] === anchor });
  }
  for (const issued of besides) all.push(issued);
  return all;
}

/** By what was signed, since anyone can turn an ECDSA signature into a second valid one. */
export function isSameCertificate(a: Certificate, b: Certificate): boolean {
  return a === b || equalBytes(a.signedPortion, b.signedPortion);
}
