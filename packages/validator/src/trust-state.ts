import type { Certificate, Name } from "@x/packet";
import type { CertificateCache } from "./certificate-cache.js";
import type { ValidationPolicy } from "./policy.js";
import { isSameCertificate, startOfTrust, type Proof, type Trusted } from "./proof.js";
import { fits } from "./renewals.js";
import { isExact, type Wanted } from "./steps.js";
import type { TrustAnchors } from "./trust-anchors.js";

/** What is replaced as one when a validator is reconfigured: the cache holds only what this policy allowed. */
export class TrustState {
  readonly policy: ValidationPolicy;
  readonly anchors: TrustAnchors;
  readonly verified: CertificateCache<Trusted>;
  #lastKeyName: Name | undefined;

  constructor(policy: ValidationPolicy, anchors: TrustAnchors, verified: CertificateCache<Trusted>) {
    this.policy = policy;
    this.anchors = anchors;
    this.verified = verified;
  }

  /** The anchors and cached certificates that are wanted. */
  find(wanted: Wanted, now: number): Trusted[] {
    // Packets come in runs from one signer, and comparing two names is cheaper than making a Map key of one.
    if (!this.#lastKeyName?.equals(wanted.keyName)) this.#lastKeyName = wanted.keyName.copy();
    const keyName = this.#lastKeyName;

    const found = this.anchors.find(wanted.prefix, keyName).map((anchor) => startOfTrust(anchor, true));
    for (const entry of this.verified.find(keyName, wanted.prefix, now)) {
      const isStandIn = entry.certificate !== entry.chain[0];
      if (isStandIn && !isExact(wanted)) continue;
      if (this.stands(entry) && (entry.anchor || this.#isVouchedFor(entry.chain.at(-1)!, now))) found.push(entry);
    }
    return wanted.renewalOf ? found.filter(({ certificate }) => fits(certificate, wanted)) : found;
  }

  /** Whether the anchors behind a proof are still anchors. */
  stands({ anchor, besides }: Proof): boolean {
    if (anchor && !this.anchors.has(anchor)) return false;
    return besides.every(({ certificate, isAnchor }) => !isAnchor || this.anchors.has(certificate));
  }

  /** What a certificate given to `cacheVerified` has certified must not outlast it in the cache. */
  #isVouchedFor(start: Certificate, now: number): boolean {
    return this.verified
      .find(start.keyName, start.name, now)
      .some(({ anchor, chain }) => !anchor && isSameCertificate(chain[0]!, start));
  }
}
