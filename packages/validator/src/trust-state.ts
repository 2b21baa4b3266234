import type { Certificate, Name } from "@x/packet";
import type { CertificateCache } from "./certificate-cache.js";
import type { ValidationPolicy } from "./policy.js";
import type { TrustAnchors } from "./trust-anchors.js";

/** A certificate that is known to be authentic. Dates and revocation are checked again at each use. */
export interface Trusted {
  readonly certificate: Certificate;
  /** From `certificate` up to where trust starts. */
  readonly chain: readonly Certificate[];
  /** The chain's last certificate, unless the application vouched for that in another way. */
  readonly anchor: Certificate | undefined;
  /** The chain ends at a key that the policy named. The policy may change its mind, so this is never cached. */
  readonly transient: boolean;
}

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

  /** The anchors and cached certificates that a KeyLocator can mean. */
  find(locator: Name, wanted: Name, now: number): Trusted[] {
    // Packets come in runs from one signer, and comparing two names is cheaper than making a Map key of one.
    const keyName = this.#lastKeyName?.equals(wanted) ? this.#lastKeyName : (this.#lastKeyName = wanted.copy());
    const found: Trusted[] = [];
    for (const anchor of this.anchors.find(locator, keyName)) found.push(asTrusted(anchor));
    for (const entry of this.verified.find(keyName, locator, now)) {
      if (entry.anchor ? this.stands(entry) : this.#isVouchedFor(entry.chain.at(-1)!, now)) found.push(entry);
    }
    return found;
  }

  /** Whether the anchor behind a chain is still one. */
  stands({ anchor }: Trusted): boolean {
    return !anchor || this.anchors.has(anchor);
  }

  /** What a certificate given to `cacheVerified` has certified must not outlast it in the cache. */
  #isVouchedFor({ keyName, name }: Certificate, now: number): boolean {
    return this.verified.find(keyName, name, now).some(({ anchor }) => !anchor);
  }
}

function asTrusted(anchor: Certificate): Trusted {
  return { certificate: anchor, chain: [anchor], anchor, transient: false };
}
