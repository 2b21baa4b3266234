import { equalBytes, messageOf } from "@x/base";
import type { OperationOptions } from "@x/crypto";
import type { Certificate } from "@x/packet";
import { LOOK_AGAIN_PERIOD, type CertificateSupply } from "./certificate-supply.js";
import { failure, type ValidationError } from "./errors.js";
import { rejectUnidentified } from "./policy.js";
import { BY_POLICY, certificatesOf, certifiedBy, isSameCertificate } from "./proof.js";
import type { Issued, Proof, Trusted } from "./proof.js";
import { asRefusal, checkValidity, linkOf, mostTelling, noRenewal, notSignedBy } from "./refusals.js";
import { refusalError, through, tooDeep } from "./refusals.js";
import { fits, hasExpired, renewalsOf, standIn } from "./renewals.js";
import { requestFor } from "./request.js";
import type { IsRevoked } from "./revocation.js";
import { approve, isExact, wantedBy, type Step, type Wanted } from "./steps.js";
import type { TrustState } from "./trust-state.js";
import { verifyDigest, verifyPacket } from "./verify.js";

/** What a validator shares among its searches. */
export interface SearchTools {
  readonly supply: CertificateSupply;
  /** For each certificate, its issuer and whether that signed it, so that a burst of packets checks a chain once. */
  readonly signatures: WeakMap<Certificate, { issuer: Certificate; valid: Promise<boolean> }>;
  readonly isRevoked: IsRevoked | undefined;
  readonly acceptRenewals: boolean;
  readonly maxDepth: number;
}

export interface SearchOptions extends OperationOptions {
  /** The clock's time, by which caches age. Dates are judged at the request's time. */
  readonly now: number;
  readonly signal: AbortSignal | undefined;
}

/** How many certificates one validation tries for each level of depth that it may have. Bounds a maze of them. */
const TRIES_PER_LEVEL = 10;

/**
 * One validation's search for the proof of a signature:
 *
 * - `prove` checks a packet's signature in the way that the policy asked for, which mostly means `findSigner`.
 * - `findSigner` tries one certificate after the other. It returns only one that has passed `checkChain`.
 * - `chainToAnchor` makes a candidate trusted by calling `prove` for the candidate's own signature.
 *
 * Each of them throws a ValidationError where it leads nowhere. Revocation is the caller's job: see `exclude`.
 */
export class ChainSearch {
  readonly #state: TrustState;
  readonly #tools: SearchTools;
  readonly #options: SearchOptions;
  readonly #excluded: Certificate[] = [];
  #tries = 0;

  constructor(state: TrustState, tools: SearchTools, options: SearchOptions) {
    this.#state = state;
    this.#tools = tools;
    this.#options = options;
  }

  async prove(step: Step): Promise<Proof> {
    const { request, approval, trail } = step;
    if (!request.signature) throw refusalError(rejectUnidentified(request), trail);
    if (approval.action === "digest") {
      if (!verifyDigest(request.packet)) throw failure("INVALID_SIGNATURE", "its digest is wrong", trail);
      return BY_POLICY;
    }
    if (approval.key) {
      const valid = await verifyPacket(request.packet, approval.key, this.#options);
      if (!valid) throw failure("INVALID_SIGNATURE", "its signature is wrong", trail);
      return this.#proofOfTrustedKey(step);
    }
    const wanted = wantedBy(step, this.#tools.maxDepth, () => this.#anchorProblems());
    return await this.#findSigner(step, wanted);
  }

  /** Later proofs of this search do without `certificate`, which spoilt `proof`. */
  exclude(certificate: Certificate, proof: Proof): void {
    this.#excluded.push(certificate);
    // A revoked key is the likeliest to be made again.
    for (const link of proof.chain) this.#tools.supply.lookAgainFrom(link, this.#options.now);
  }

  async #findSigner(step: Step, wanted: Wanted): Promise<Trusted> {
    const errors: ValidationError[] = [];
    /** A trusted certificate that is good in every way, except that its key did not make the signature. */
    let misfit: Certificate | undefined;

    const trusted = this.#state.find(wanted, this.#options.now);
    for (const signer of trusted) {
      if (step.request.time <= signer.after) continue;
      try {
        return await this.#checkChain(signer, step);
      } catch (error) {
        errors.push(asRefusal(error));
        if (errors.at(-1)!.code === "INVALID_SIGNATURE") misfit ??= signer.certificate;
      }
    }

    for await (const candidate of this.#candidatesFor(step, wanted, trusted, misfit, errors)) {
      // The packet is probably forged, and must not cause fetches further up.
      if (misfit && !(await this.#isSignedBy(step, candidate))) continue;
      const needsRenewal = this.#tools.acceptRenewals && isExact(wanted) && hasExpired(candidate, step.request.time);
      try {
        const signer = await (needsRenewal
          ? this.#chainOfRenewal(candidate, step)
          : this.#chainToAnchor(candidate, step));
        this.#remember(signer);
        return await this.#checkChain(signer, step);
      } catch (error) {
        errors.push(asRefusal(error));
      }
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
    trusted: readonly Trusted[],
    misfit: Certificate | undefined,
    errors: ValidationError[],
  ): AsyncGenerator<Certificate> {
    const [{ supply }, { now }] = [this.#tools, this.#options];
    const seen = misfit ? [misfit] : [];
    function* unseen(certificates: readonly Certificate[]): Generator<Certificate> {
      for (const certificate of certificates) {
        if (!fits(certificate, wanted) || seen.some(({ wire }) => equalBytes(wire, certificate.wire))) continue;
        seen.push(certificate);
        yield certificate;
      }
    }
    yield* unseen(trusted.map(({ certificate }) => certificate));
    yield* unseen(supply.cached(wanted, now));
    if (!misfit || supply.mayLookAgain(misfit, wanted, now)) yield* unseen(await this.#fetch(step, wanted, errors));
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

  /** Demands that a trusted certificate vouches for the step's packet. Every signer passes here, cached or not. */
  async #checkChain(signer: Trusted, step: Step): Promise<Trusted> {
    const [{ request, approval, trail }, { chain }, { maxDepth }] = [step, signer, this.#tools];
    if (trail.length - 1 + chain.length > maxDepth) throw tooDeep(through(trail, signer), maxDepth);
    for (const [index, certificate] of chain.entries()) {
      const outOfDate = checkValidity(certificate, request.time);
      if (outOfDate) throw refusalError(outOfDate, through(trail, signer), trail.length + index);
    }
    const disallowed = approval.checkSigner?.(chain[0]!);
    if (disallowed) throw refusalError(disallowed, through(trail, signer), trail.length - 1);
    if (this.#restsOnExcluded(signer)) throw failure("REVOKED_CERT", "its chain is revoked", trail);
    if (!(await this.#isSignedBy(step, chain[0]!))) throw notSignedBy(signer, trail);
    return signer;
  }

  /** Finds a renewal that validates by itself, to stand in for the expired certificate that the KeyLocator names. */
  async #chainOfRenewal(expired: Certificate, step: Step): Promise<Trusted> {
    try {
      const renewal = await this.#findSigner(step, renewalsOf(expired));
      // The renewal alone certifies the key. All that the expired certificate can add is its revocation.
      const past = this.#tools.isRevoked ? await this.#provePast(expired, renewal, step) : [];
      return standIn(renewal, expired, past);
    } catch (error) {
      throw noRenewal(expired, step.request.time, step.trail, asRefusal(error));
    }
  }

  /** Demands that an expired certificate is authentic, or a forged copy of it could hide its revocation. */
  async #provePast(expired: Certificate, renewal: Trusted, step: Step): Promise<Issued[]> {
    if (this.#state.anchors.has(expired)) return [{ certificate: expired, issuer: undefined, isAnchor: true }];
    // A renewed root has no issuer but itself.
    const issuer = renewal.chain[1] ?? renewal.certificate;
    if (await verifyPacket(expired, issuer, this.#options)) return [{ certificate: expired, issuer, isAnchor: false }];
    // Its issuer has changed keys since, so it needs the chain that it had in its own time.
    const { notBefore, notAfter } = expired.validity;
    const past = await this.#chainToAnchor(expired, step, notAfter).catch((error: unknown) => {
      asRefusal(error);
      return this.#chainToAnchor(expired, step, notBefore);
    });
    if (!past.anchor) throw failure("EXPIRED_CERT", "the expired certificate did not lead to an anchor", step.trail);
    return certificatesOf(past);
  }

  /** A key that the policy trusts by certificates is good while one of them is not revoked. */
  #proofOfTrustedKey({ approval: { keyCertificates }, trail }: Step): Proof {
    if (!keyCertificates) return BY_POLICY;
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
        errors.push(failure("CANNOT_RETRIEVE_CERT", missing() + this.#anchorProblems(), trail));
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
    const known = this.#tools.signatures.get(packet as Certificate);
    if (known?.issuer === issuer) return known.valid;
    const valid = verifyPacket(packet, issuer, this.#options);
    this.#tools.signatures.set(packet as Certificate, { issuer, valid });
    return valid;
  }

  #restsOnExcluded(proof: Proof): boolean {
    return this.#excluded.length > 0 && certificatesOf(proof).some(({ certificate }) => this.#isExcluded(certificate));
  }

  #isExcluded(certificate: Certificate): boolean {
    return this.#excluded.some((excluded) => isSameCertificate(excluded, certificate));
  }

  #anchorProblems(): string {
    const [problem] = this.#state.anchors.problems;
    return problem === undefined ? "" : ` (a trust anchor could not be loaded: ${problem})`;
  }
}
