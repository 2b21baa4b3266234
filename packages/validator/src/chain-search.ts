import { equalBytes, messageOf } from "@x/base";
import type { OperationOptions } from "@x/crypto";
import type { Certificate } from "@x/packet";
import { LOOK_AGAIN_PERIOD, type CertificateSupply } from "./certificate-supply.js";
import { failure, type ValidationError } from "./errors.js";
import { rejectUnidentified } from "./policy.js";
import { BY_POLICY, certificatesOf, certifiedBy, isSameCertificate, startOfTrust } from "./proof.js";
import type { Proof, Trusted } from "./proof.js";
import { asRefusal, checkValidity, linkOf, mostTelling, noRenewal, notSignedBy } from "./refusals.js";
import { anchorProblems, refusalError, through, tooDeep, tooEarly } from "./refusals.js";
import { fits, hasExpired, pastOf, renewalsOf, standIn, type Past } from "./renewals.js";
import { requestFor } from "./request.js";
import type { IsRevoked } from "./revocation.js";
import { approve, isExact, wantedBy, type Step, type Wanted } from "./steps.js";
import type { TrustState } from "./trust-state.js";
import { verifyDigest, verifyPacket } from "./verify.js";

/** What a validator shares among its searches. */
export interface SearchTools {
  readonly supply: CertificateSupply;
  /**
   * Whether a certificate was signed by another, so that a burst of packets checks a chain once. Weak in both, or a
   * cached certificate would keep others alive that the cache has not counted.
   */
  readonly signatures: WeakMap<Certificate, WeakMap<Certificate, Promise<boolean>>>;
  readonly isRevoked: IsRevoked | undefined;
  readonly acceptRenewals: boolean;
  readonly maxDepth: number;
}

export interface SearchOptions extends OperationOptions {
  /** The clock's time, by which caches age. Dates are judged at the request's time. */
  readonly now: number;
  readonly signal: AbortSignal | undefined;
}

/** How the search for one signer has gone so far. */
interface Attempts {
  /** The anchors and cached certificates, which are tried first. */
  readonly trusted: readonly Trusted[];
  readonly errors: ValidationError[];
  /** A trusted certificate that is good in every way, except that its key did not make the signature. */
  misfit: Certificate | undefined;
}

/** How many certificates one validation tries for each level of depth that it may have. Bounds a maze of them. */
const TRIES_PER_LEVEL = 10;

/**
 * One validation's search for the proof of a signature:
 *
 * - `prove` checks a packet's signature in the way that the policy asked for, which mostly means `findSigner`.
 * - `findSigner` and `findNewSigner` try one certificate after the other. They return only one that has passed
 *   both `checkChain` and `isSignedBy`.
 * - `chainToAnchor` makes a candidate trusted by calling `prove` for the candidate's own signature.
 *
 * A way that leads nowhere ends in a ValidationError. Revocation is the caller's job: see `exclude`.
 */
export class ChainSearch {
  readonly #state: TrustState;
  readonly #tools: SearchTools;
  readonly #options: SearchOptions;
  readonly #excluded: Certificate[] = [];
  /** Every certificate of the proofs that rested on an excluded one. */
  readonly #spoilt: Certificate[] = [];
  #tries = 0;

  constructor(state: TrustState, tools: SearchTools, options: SearchOptions) {
    this.#state = state;
    this.#tools = tools;
    this.#options = options;
  }

  /** Resolves only if the step's signature is right, and is by a signer that the step may have. */
  prove(step: Step): Promise<Proof> {
    const { request, approval, trail } = step;
    if (!request.signature) throw refusalError(rejectUnidentified(request), trail);
    if (approval.action === "digest" || approval.key) return this.#proveWithoutChain(step);
    return this.#findSigner(step, wantedBy(step, this.#tools.maxDepth, this.#state.anchors));
  }

  /** Later proofs of this search do without `certificate`, which spoilt `proof`. */
  exclude(certificate: Certificate, proof: Proof): void {
    this.#excluded.push(certificate);
    for (const issued of certificatesOf(proof)) this.#spoilt.push(issued.certificate);
    // A revoked key is the likeliest to be made again.
    for (const link of proof.chain) this.#tools.supply.lookAgainFrom(link, this.#options.now);
  }

  /** Tries the certificates that are trusted already, and then those that are not. */
  async #findSigner(step: Step, wanted: Wanted): Promise<Trusted> {
    const trusted = this.#state.find(wanted, this.#options.now);
    const attempts: Attempts = { trusted, errors: [], misfit: undefined };
    for (const signer of trusted) {
      const objection = this.#checkChain(signer, step);
      if (objection) {
        attempts.errors.push(objection);
        continue;
      }
      if (await this.#isSignedBy(step, signer.chain[0]!)) return signer;
      attempts.errors.push(notSignedBy(signer, step.trail));
      attempts.misfit ??= signer.certificate;
    }
    return await this.#findNewSigner(step, wanted, attempts);
  }

  /** Follows each further candidate up to an anchor, and then judges it like a trusted one. */
  async #findNewSigner(step: Step, wanted: Wanted, attempts: Attempts): Promise<Trusted> {
    const { errors, misfit } = attempts;
    for await (const candidate of this.#candidatesFor(step, wanted, attempts)) {
      // The packet is probably forged, and must not cause fetches further up.
      if (misfit && !(await this.#isSignedBy(step, candidate))) continue;
      const needsRenewal = this.#tools.acceptRenewals && isExact(wanted) && hasExpired(candidate, step.request.time);
      let signer: Trusted;
      try {
        signer = await (needsRenewal ? this.#chainOfRenewal(candidate, step) : this.#chainToAnchor(candidate, step));
      } catch (error) {
        errors.push(asRefusal(error));
        continue;
      }
      this.#remember(signer);
      const objection = this.#checkChain(signer, step);
      if (!objection && (await this.#isSignedBy(step, signer.chain[0]!))) return signer;
      errors.push(objection ?? notSignedBy(signer, step.trail));
    }
    throw mostTelling(errors, step.trail);
  }

  /**
   * The certificates at hand and then those that can be fetched, each once. Trusted ones come again, because they may
   * have another chain than the one that has just failed. What goes wrong with the fetch is added to `errors`.
   */
  async *#candidatesFor(
    step: Step,
    wanted: Wanted,
    { trusted, misfit, errors }: Attempts,
  ): AsyncGenerator<Certificate> {
    const { supply } = this.#tools;
    const { now } = this.#options;
    const seen = misfit ? [misfit] : [];
    const known = trusted.map(({ certificate }) => certificate);
    yield* unseen(known, wanted, seen);
    yield* unseen(supply.cached(wanted, now), wanted, seen);

    const spoilt = seen.find((certificate) => this.#spoilt.some((other) => isSameCertificate(other, certificate)));
    if (spoilt && !supply.maySeekReplacement(spoilt, wanted, now)) return;
    if (!spoilt && misfit && !supply.mayLookAgain(misfit, wanted, now)) return;
    yield* unseen(await this.#fetch(step, wanted, errors), wanted, seen);
  }

  /** Proves a candidate's own signature, and so on upwards. */
  async #chainToAnchor(candidate: Certificate, step: Step, time = step.request.time): Promise<Trusted> {
    const { approval, trail } = step;
    const here = [...trail, linkOf(candidate, this.#state.anchors.has(candidate))];
    // `checkChain` decides on these three. Asking now spares the fetches for a chain that cannot pass.
    const outOfDate = checkValidity(candidate, time);
    if (outOfDate) throw refusalError(outOfDate, here);
    const disallowed = approval.checkSigner?.(candidate);
    if (disallowed) throw refusalError(disallowed, here, trail.length - 1);
    if (this.#isExcluded(candidate)) throw failure("REVOKED_CERT", "it is revoked", here);

    this.#tries++;
    if (this.#tries > TRIES_PER_LEVEL * this.#tools.maxDepth) {
      throw failure("EXCEEDED_DEPTH_LIMIT", `none of the ${this.#tries - 1} certificates tried led to an anchor`, here);
    }
    this.#options.signal?.throwIfAborted();
    const candidateStep = await approve(this.#state.policy, requestFor(candidate, time), trail);
    return certifiedBy(await this.prove(candidateStep), candidate);
  }

  /** What speaks against a trusted certificate as the step's signer. Every signer passes here, cached or not. */
  #checkChain(signer: Trusted, { request, approval, trail }: Step): ValidationError | undefined {
    const { chain } = signer;
    const { maxDepth } = this.#tools;
    if (trail.length - 1 + chain.length > maxDepth) return tooDeep(through(trail, signer), maxDepth);
    for (const certificate of chain) {
      const outOfDate = checkValidity(certificate, request.time);
      if (outOfDate) return refusalError(outOfDate, through(trail, signer), trail.length + chain.indexOf(certificate));
    }
    if (request.time <= signer.after) return tooEarly(trail);
    const disallowed = approval.checkSigner?.(chain[0]!);
    if (disallowed) return refusalError(disallowed, through(trail, signer), trail.length - 1);
    if (this.#restsOnExcluded(signer)) return failure("REVOKED_CERT", "its chain is revoked", trail);
    return undefined;
  }

  /** Finds a renewal that validates by itself, to stand in for the expired certificate that the KeyLocator names. */
  async #chainOfRenewal(expired: Certificate, step: Step): Promise<Trusted> {
    try {
      const renewal = await this.#findSigner(step, renewalsOf(expired));
      // The renewal alone certifies the key. All that the expired certificate can add is its revocation.
      const past = this.#tools.isRevoked ? await this.#provePast(expired, renewal, step) : undefined;
      return standIn(renewal, expired, past);
    } catch (error) {
      throw noRenewal(expired, step.request.time, step.trail, asRefusal(error));
    }
  }

  /** Demands that an expired certificate is authentic, or a forged copy of it could hide its revocation. */
  async #provePast(expired: Certificate, renewal: Trusted, step: Step): Promise<Past> {
    if (this.#state.anchors.has(expired)) return pastOf(startOfTrust(expired, true));
    // A renewed root has no issuer but itself.
    const issuer = renewal.chain[1] ?? renewal.certificate;
    if (await verifyPacket(expired, issuer, this.#options)) {
      return { issued: [{ certificate: expired, issuer, isAnchor: false }], transient: false };
    }
    // Its issuer has changed keys since, or is a key that the policy names. It needs the chain of its own time.
    const { notBefore, notAfter } = expired.validity;
    const past = await this.#chainToAnchor(expired, step, notAfter).catch((error: unknown) => {
      asRefusal(error);
      return this.#chainToAnchor(expired, step, notBefore);
    });
    return pastOf(past);
  }

  /** Checks a digest, or a signature by the key that the policy has named. */
  async #proveWithoutChain({ request: { packet }, approval, trail }: Step): Promise<Proof> {
    const { action, key, keyCertificates } = approval;
    const isDigest = action === "digest";
    const valid = isDigest ? verifyDigest(packet) : await verifyPacket(packet, key!, this.#options);
    if (!valid) throw failure("INVALID_SIGNATURE", `its ${isDigest ? "digest" : "signature"} is wrong`, trail);
    if (!keyCertificates) return BY_POLICY;
    // A key that the policy trusts by certificates is good while one of them is not revoked.
    const certificate = keyCertificates.find((each) => !this.#isExcluded(each));
    if (!certificate) throw failure("REVOKED_CERT", "its signer's certificate is revoked", trail);
    return { ...BY_POLICY, besides: [{ certificate, issuer: undefined, isAnchor: false }] };
  }

  #remember(signer: Trusted): void {
    if (signer.transient) return;
    this.#state.verified.add(signer, this.#options.now);
    this.#tools.supply.lookAgainFrom(signer.certificate, this.#options.now + LOOK_AGAIN_PERIOD);
  }

  async #fetch({ trail }: Step, wanted: Wanted, errors: ValidationError[]): Promise<readonly Certificate[]> {
    const { now, signal } = this.#options;
    const missing = (): string => `cannot find its signer's certificate, ${wanted.prefix.toString()}`;
    try {
      const { certificates, malformed } = await this.#tools.supply.fetch(wanted, now, signal);
      if (malformed) {
        errors.push(failure("MALFORMED_CERT", `what came for ${wanted.prefix.toString()}: ${malformed}`, trail));
      } else if (!certificates.some((certificate) => fits(certificate, wanted))) {
        errors.push(failure("CANNOT_RETRIEVE_CERT", missing() + anchorProblems(this.#state.anchors), trail));
      }
      return certificates;
    } catch (cause) {
      signal?.throwIfAborted();
      errors.push(failure("CANNOT_RETRIEVE_CERT", `${missing()}: ${messageOf(cause)}`, trail, { cause }));
      return [];
    }
  }

  #isSignedBy({ request: { packet }, trail }: Step, issuer: Certificate): Promise<boolean> {
    if (trail.length === 1) return verifyPacket(packet, issuer, this.#options);
    const verdicts = this.#tools.signatures.get(packet as Certificate) ?? new WeakMap<Certificate, Promise<boolean>>();
    const valid = verdicts.get(issuer) ?? verifyPacket(packet, issuer, this.#options);
    this.#tools.signatures.set(packet as Certificate, verdicts.set(issuer, valid));
    return valid;
  }

  #restsOnExcluded(proof: Proof): boolean {
    return this.#excluded.length > 0 && certificatesOf(proof).some(({ certificate }) => this.#isExcluded(certificate));
  }

  #isExcluded(certificate: Certificate): boolean {
    return this.#excluded.some((excluded) => isSameCertificate(excluded, certificate));
  }
}

/** The wanted certificates that are not in `seen` yet. Each is added to it as it is given out. */
function* unseen(certificates: readonly Certificate[], wanted: Wanted, seen: Certificate[]): Generator<Certificate> {
  for (const certificate of certificates) {
    if (!fits(certificate, wanted) || seen.some(({ wire }) => equalBytes(wire, certificate.wire))) continue;
    seen.push(certificate);
    yield certificate;
  }
}
