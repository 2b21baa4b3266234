import { equalBytes, messageOf } from "@x/base";
import type { OperationOptions } from "@x/crypto";
import { Certificate, SignatureType, type Name } from "@x/packet";
import { DIGEST_IDENTITY } from "@x/packet/internal";
import type { Cached, CertificateCache } from "./certificate-cache.js";
import { ValidationError, failure, type TrailLink } from "./errors.js";
import { reject, rejectUnidentified, type Approval, type PolicyDecision, type Refusal } from "./policy.js";
import {
  checkDates,
  linkOf,
  mostTelling,
  notSignedBy,
  policyFailed,
  refusalError,
  through,
  tooDeep,
} from "./refusals.js";
import { requestFor, type Request } from "./request.js";
import type { Fetched, SharedFetches } from "./shared-fetches.js";
import type { TrustState, Trusted } from "./trust-state.js";
import { verifyDigest, verifyPacket } from "./verify.js";

export type RevocationCheck = (certificate: Certificate, time: number) => boolean | Promise<boolean>;

/** What a validator shares among its searches. */
export interface SearchTools {
  readonly unverified: CertificateCache<Cached>;
  readonly fetches: SharedFetches;
  /** For each certificate, its issuer and whether that signed it, so that a burst of packets checks a chain once. */
  readonly signatures: WeakMap<Certificate, { issuer: Certificate; valid: Promise<boolean> }>;
  readonly isRevoked: RevocationCheck | undefined;
  readonly maxDepth: number;
}

export interface SearchOptions extends OperationOptions {
  /** The clock's time, by which caches age. Dates are judged at the request's time. */
  readonly now: number;
  readonly signal: AbortSignal | undefined;
}

/** A packet that the policy has approved, and the way to it from the packet under validation. */
export interface Step {
  readonly request: Request;
  readonly approval: Approval;
  readonly trail: readonly TrailLink[];
}

/** How many certificates one validation tries for each level of depth that it may have. Bounds a maze of them. */
const TRIES_PER_LEVEL = 10;

/** One validation's search for a chain. It backs up and tries the next certificate whenever one leads nowhere. */
export class ChainSearch {
  readonly #state: TrustState;
  readonly #tools: SearchTools;
  readonly #options: SearchOptions;
  #tries = 0;

  constructor(state: TrustState, tools: SearchTools, options: SearchOptions) {
    this.#state = state;
    this.#tools = tools;
    this.#options = options;
  }

  /**
   * Asks the policy about a packet. `below` is the trail up to the packet that this one is to vouch for.
   * Here and below, a promise is made only where there is something to wait for: each costs as much as the work.
   */
  approve(request: Request, below: readonly TrailLink[] = []): Step | Promise<Step> {
    let answer: PolicyDecision | Promise<PolicyDecision>;
    try {
      answer = this.#state.policy.check(request);
    } catch (cause) {
      answer = policyFailed(cause);
    }
    if (!(answer instanceof Promise)) return this.#stepFor(request, answer, below);
    return answer.catch(policyFailed).then((decision) => this.#stepFor(request, decision, below));
  }

  #stepFor(request: Request, decision: PolicyDecision, below: readonly TrailLink[]): Step {
    const { packet, keyLocator } = request;
    const certificate = below.length > 0 ? (packet as Certificate) : undefined;
    const link = { name: packet.name, keyLocator, certificate, rule: decision?.rule };
    const trail = certificate ? [...below, link] : [link];
    if (decision?.action === "reject") throw refusalError(decision, trail);
    if (decision?.action === "verify" || (!certificate && ["digest", "accept"].includes(decision?.action))) {
      return { request, approval: decision, trail };
    }
    if (decision?.action === "digest") throw failure("INVALID_SIGNATURE", "a digest cannot certify a key", trail);
    throw failure("POLICY_ERROR", "the policy did not ask for its signature to be verified", trail);
  }

  /** Checks a step's signature as the policy asked. Returns its signer, if that is a certificate. */
  authenticate(step: Step): Promise<Trusted | undefined> {
    const { request, approval, trail } = step;
    if (approval.action === "accept") return Promise.resolve(undefined);
    if (!request.signature) throw refusalError(rejectUnidentified(request), trail);
    if (request.kind !== "certificate" || trail.length > 1) return this.#checkSignature(step);
    return this.#checkOwnStanding(step).then(() => this.#checkSignature(step));
  }

  #checkSignature(step: Step): Promise<Trusted | undefined> {
    const { action, key } = step.approval;
    return action === "verify" && !key ? this.#findSigner(step) : this.#checkWithoutChain(step);
  }

  async #checkWithoutChain({ request, approval, trail }: Step): Promise<undefined> {
    if (this.#tools.isRevoked && approval.keyCertificates) {
      await this.#demandUnrevoked(approval.keyCertificates, request.time, trail);
    }
    const valid =
      approval.action === "digest"
        ? verifyDigest(request.packet)
        : await verifyPacket(request.packet, approval.key!, this.#options);
    if (valid) return undefined;
    throw failure("INVALID_SIGNATURE", `its ${approval.action === "digest" ? "digest" : "signature"} is wrong`, trail);
  }

  #findSigner(step: Step): Promise<Trusted> {
    const { keyLocator, keyName } = this.#checkLocator(step);
    const known = this.#state.find(keyLocator, keyName, this.#options.now);
    const first = known[0];
    if (!first || this.#tools.isRevoked || objectionTo(first, step, this.#tools.maxDepth))
      return this.#tryKnown(step, known, []);
    // Nearly every packet ends here.
    return this.#isSignedBy(step, first.certificate).then((valid) =>
      valid ? first : this.#tryKnown(step, known, [notSignedBy(first, step.trail)]),
    );
  }

  /** Tries the trusted certificates that have no error yet, and then looks further. */
  async #tryKnown(step: Step, known: readonly Trusted[], errors: ValidationError[]): Promise<Trusted> {
    for (const signer of known.slice(errors.length)) {
      const error = await this.#judge(step, signer);
      if (!error) return signer;
      errors.push(error);
    }
    // A key that is trusted did not make this signature. Forgeries must not be able to cause fetches.
    if (errors.some(({ code }) => code === "INVALID_SIGNATURE")) throw mostTelling(errors, step.trail);
    return await this.#searchFurther(step, known, errors);
  }

  /** Tries what is cached but not trusted, and then what can be fetched. */
  async #searchFurther(step: Step, known: readonly Trusted[], errors: ValidationError[]): Promise<Trusted> {
    const { keyLocator, keyName } = this.#checkLocator(step);
    const tried: Certificate[] = [];
    const cached = [...known, ...this.#tools.unverified.find(keyName, keyLocator, this.#options.now)];
    const fresh = async (): Promise<readonly Certificate[]> => this.#fetch(step, keyLocator, keyName, errors);
    for (const source of [() => cached.map(({ certificate }) => certificate), fresh]) {
      for (const certificate of await source()) {
        if (tried.some(({ wire }) => equalBytes(wire, certificate.wire))) continue;
        tried.push(certificate);
        const outcome = await this.#try(step, certificate);
        if (!(outcome instanceof ValidationError)) return outcome;
        errors.push(outcome);
      }
    }
    throw mostTelling(errors, step.trail);
  }

  #checkLocator({ request, trail }: Step): { keyLocator: Name; keyName: Name } {
    const { keyLocator, keyName, signature } = request;
    if (signature?.type !== SignatureType.Digest && !keyName && keyLocator?.equals(DIGEST_IDENTITY)) {
      throw failure("INVALID_SIGNATURE", "its KeyLocator claims a digest, but its signature is not one", trail);
    }
    if (!keyLocator || !keyName) throw refusalError(rejectUnidentified(request), trail);
    if (trail.length > this.#tools.maxDepth) throw tooDeep(trail, this.#tools.maxDepth);
    if (trail.length > 1 && trail.slice(0, -1).some((link) => link.keyLocator?.equals(keyLocator))) {
      const selfSigned = keyName.equals((request.packet as Certificate).keyName);
      const reason = selfSigned ? "it is self-signed but is not a trust anchor" : "its chain of issuers is a circle";
      throw failure("LOOP_DETECTED", reason + this.#anchorProblems(), trail);
    }
    return { keyLocator, keyName };
  }

  /** Why an authentic certificate does not vouch for the step's packet, if it does not. */
  async #judge(step: Step, signer: Trusted): Promise<ValidationError | undefined> {
    const { request, trail } = step;
    const objection = objectionTo(signer, step, this.#tools.maxDepth);
    if (objection) return objection;
    for (const [index, certificate] of this.#tools.isRevoked ? signer.chain.entries() : []) {
      const refusal = await this.#checkRevocation(certificate, request.time);
      if (refusal) return refusalError(refusal, through(trail, signer), trail.length + index);
    }
    return (await this.#isSignedBy(step, signer.certificate)) ? undefined : notSignedBy(signer, trail);
  }

  /** Follows a certificate that is not known to be authentic up to an anchor, and then judges it. */
  async #try(step: Step, certificate: Certificate): Promise<Trusted | ValidationError> {
    const { request, approval, trail } = step;
    const here = [...trail, linkOf(certificate, this.#state.anchors.has(certificate))];
    const dates = checkDates(certificate.validity, request.time);
    if (dates) return refusalError(dates, here);
    const refusal = approval.checkSigner?.(certificate);
    if (refusal) return refusalError(refusal, here, trail.length - 1);
    if (++this.#tries > TRIES_PER_LEVEL * this.#tools.maxDepth) {
      return failure(
        "EXCEEDED_DEPTH_LIMIT",
        `none of the ${this.#tries - 1} certificates tried led to an anchor`,
        here,
      );
    }
    try {
      const issuer = await this.authenticate(await this.approve(requestFor(certificate, request.time), trail));
      const chain = [certificate, ...(issuer?.chain ?? [])];
      const signer = { certificate, chain, anchor: issuer?.anchor, transient: issuer?.transient ?? true };
      if (!signer.transient) this.#state.verified.add(signer, this.#options.now);
      return (await this.#judge(step, signer)) ?? signer;
    } catch (error) {
      if (error instanceof ValidationError && error.code !== "ABORTED") return error;
      throw error;
    }
  }

  async #fetch(
    { trail }: Step,
    locator: Name,
    keyName: Name,
    errors: ValidationError[],
  ): Promise<Fetched["certificates"]> {
    const missing = `cannot find its signer's certificate, ${locator.toString()}`;
    try {
      const { certificates, malformed } = await this.#tools.fetches.fetch(locator, keyName, this.#options.signal);
      for (const certificate of certificates.toReversed())
        this.#tools.unverified.add({ certificate }, this.#options.now);
      if (malformed) errors.push(failure("MALFORMED_CERT", `what came for ${locator.toString()}: ${malformed}`, trail));
      else if (certificates.length === 0)
        errors.push(failure("CANNOT_RETRIEVE_CERT", missing + this.#anchorProblems(), trail));
      return certificates;
    } catch (cause) {
      if (this.#options.signal?.aborted) throw failure("ABORTED", "the validation was cancelled", trail, { cause });
      errors.push(failure("CANNOT_RETRIEVE_CERT", `${missing}: ${messageOf(cause)}`, trail, { cause }));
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

  /** A certificate that is itself the packet has to be as good as one in a chain. */
  async #checkOwnStanding({ request: { packet, signature, time }, trail }: Step): Promise<void> {
    if (!signature?.validity) return;
    const refusal =
      checkDates(signature.validity, time) ??
      (this.#tools.isRevoked && (await this.#checkRevocation(Certificate.decode(packet.wire), time)));
    if (refusal) throw refusalError(refusal, trail);
  }

  async #demandUnrevoked(certificates: readonly Certificate[], time: number, trail: Step["trail"]): Promise<void> {
    let error: ValidationError | undefined;
    for (const certificate of certificates) {
      const refusal = await this.#checkRevocation(certificate, time);
      if (!refusal) return;
      error ??= refusalError(refusal, [...trail, linkOf(certificate, false)]);
    }
    if (error) throw error;
  }

  async #checkRevocation(certificate: Certificate, time: number): Promise<Refusal | undefined> {
    try {
      const revoked = await this.#tools.isRevoked!(certificate, time);
      return revoked ? reject("it is revoked", { code: "REVOKED_CERT" }) : undefined;
    } catch (cause) {
      return reject(`cannot tell whether it is revoked: ${messageOf(cause)}`, { cause });
    }
  }

  #anchorProblems(): string {
    const [problem] = this.#state.anchors.problems;
    return problem === undefined ? "" : ` (a trust anchor could not be loaded: ${problem})`;
  }
}

/** What speaks against a trusted signer without any waiting: its chain's length or dates, or the policy. */
function objectionTo(
  signer: Trusted,
  { request, approval, trail }: Step,
  maxDepth: number,
): ValidationError | undefined {
  const { chain, certificate } = signer;
  if (trail.length - 1 + chain.length > maxDepth) return tooDeep(through(trail, signer), maxDepth);
  for (let index = 0; index < chain.length; index++) {
    const refusal = checkDates(chain[index]!.validity, request.time);
    if (refusal) return refusalError(refusal, through(trail, signer), trail.length + index);
  }
  const refusal = approval.checkSigner?.(certificate);
  return refusal && refusalError(refusal, through(trail, signer), trail.length - 1);
}
