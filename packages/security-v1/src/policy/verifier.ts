import { messageOf, unlessAborted } from "@x/base";
import { Data, Interest, decodePacket, systemClock } from "@x/packet";
import type { Clock, Face, Packet } from "@x/packet";
import { ValidationError, acceptAllPolicy, reject, signedInterestPolicy } from "@x/validator";
import type { CertificateFetcher, NetworkFetcherOptions, Refusal, SignedInterestOptions } from "@x/validator";
import type { ValidateOptions, ValidationPolicy } from "@x/validator";
import { networkFetcherWith, requestFor } from "@x/validator/internal";
import { MISPLACED_OPTIONS } from "@x/validator/internal/config";
import type { AnyCertificate } from "../any-certificate.js";
import { invalidArgument } from "../errors.js";
import { keyNameOfV1, migratedName } from "../names.js";
import { checkKeys } from "../options.js";
import { CertificateSource } from "./certificate-source.js";
import { ChainWalk, failure, type WalkTools } from "./chain-walk.js";
import type { BareKey, PolicyManager } from "./policy-manager.js";

/** What a verifier trusts, and where it finds certificates. */
export interface PolicyVerifierOptions {
  /** Decides who may sign what. */
  readonly policyManager: PolicyManager;
  /** Certificates that need no fetching. They are trusted no more than fetched ones. */
  readonly certificates?: Iterable<AnyCertificate> | undefined;
  /** Asked in turn, until one gives a certificate that leads to a trusted one. For the network, use `face`. */
  readonly fetchers?: readonly CertificateFetcher[] | undefined;
  /** Asked last. It stays the caller's to close. */
  readonly face?: Pick<Face, "express"> | undefined;
  /** Retries and limits for fetches through `face`. */
  readonly network?: NetworkFetcherOptions | undefined;
  /** Asked about every certificate or bare key of a chain, for every packet. A throw refuses the packet. */
  readonly isRevoked?: ((signer: AnyCertificate | BareKey) => boolean | Promise<boolean>) | undefined;
  /** The most certificates between a packet and the trusted one. Default 10. */
  readonly maxSteps?: number | undefined;
  /** The critical extensions that the application checks for itself, by object identifier. */
  readonly knownExtensions?: readonly string[] | undefined;
  /** Replay checks for Interests. False accepts signed Interests that have no timestamp, and replays of any. */
  readonly replay?: SignedInterestOptions | false | undefined;
  /** Default: the system's. */
  readonly clock?: Pick<Clock, "now"> | undefined;
}

/** A packet that is authentic, and why. */
export interface Verified<Checked extends Packet = Packet> {
  /** The packet, decoded if it was given as bytes. */
  readonly packet: Checked;
  /** The signer's certificate first and the trusted one last. Empty if the policy asked for no certificate. */
  readonly chain: readonly AnyCertificate[];
}

const OPTIONS = [
  "policyManager",
  "certificates",
  "fetchers",
  "face",
  "network",
  "isRevoked",
  "maxSteps",
  "knownExtensions",
  "replay",
  "clock",
];
const MISPLACED = { ...MISPLACED_OPTIONS, policy: "policyManager", maxDepth: "maxSteps" };

export function checkVerifierKeys(options: object, of: string): void {
  checkKeys(options, of, OPTIONS, MISPLACED);
}

/** Verifies packets under a PolicyManager, whether v1 or v2 keys signed them. */
export class PolicyVerifier {
  #tools: WalkTools;
  readonly #replay: ValidationPolicy | undefined;
  readonly #clock: Pick<Clock, "now">;

  /** Certificates are cached for an hour, up to 1,000 and 16 MiB. Their chains are judged again for every packet. */
  constructor(options: PolicyVerifierOptions) {
    checkVerifierKeys(options, "new PolicyVerifier()");
    const {
      policyManager: policy,
      fetchers = [],
      face,
      isRevoked,
      maxSteps = 10,
      knownExtensions = [],
      replay,
    } = options;
    checkPolicyManager(policy);
    if (!Number.isInteger(maxSteps) || maxSteps < 0) throw invalidArgument("maxSteps must be a whole number from 0 up");
    const given = [...(options.certificates ?? [])];
    const source = new CertificateSource([
      { isLocal: true, fetch: async (keyLocator) => given.filter(({ name }) => keyLocator.isPrefixOf(name)) },
      ...fetchers,
      ...(face ? [networkFetcherWith(face, options.network ?? {}, (name) => keyNameOfV1(name) !== undefined)] : []),
    ]);
    this.#tools = { policy, source, isRevoked, maxSteps, knownExtensions, signedBy: new WeakMap() };
    this.#replay = replay === false ? undefined : signedInterestPolicy(acceptAllPolicy(), replay);
    this.#clock = options.clock ?? systemClock;
  }

  /** Changes the policy, also for verifications under way. The replay records stay, as they would not in a new verifier. */
  reconfigure({ policyManager }: Pick<PolicyVerifierOptions, "policyManager">): void {
    checkPolicyManager(policyManager);
    this.#tools = { ...this.#tools, policy: policyManager };
  }

  /** Resolves only if the policy trusts the packet. Otherwise it rejects, always with a ValidationError. */
  verify<Checked extends Packet>(packet: Checked, options?: ValidateOptions): Promise<Verified<Checked>>;
  /** As above, for a packet's bytes too. */
  verify(packet: Packet | Uint8Array, options?: ValidateOptions): Promise<Verified>;
  async verify(input: Packet | Uint8Array, options: ValidateOptions = {}): Promise<Verified> {
    const packet = decoded(input);
    try {
      return { packet, chain: await unlessAborted(this.#verify(packet, options), options.signal) };
    } catch (cause) {
      if (options.signal?.aborted) throw failure([packet], reject("it was cancelled", { code: "ABORTED", cause }));
      if (cause instanceof ValidationError) throw cause;
      throw failure([packet], reject(`it could not be checked: ${messageOf(cause)}`, { cause }));
    }
  }

  async #verify(packet: Packet, options: ValidateOptions): Promise<AnyCertificate[]> {
    const { at, signal } = options;
    const tools = this.#tools;
    const now = this.#clock.now();
    const time = Number(at ?? now);
    if (!Number.isFinite(time)) throw invalidArgument(`${String(at)} is not a time in Unix milliseconds`);
    signal?.throwIfAborted();
    const isExempt = (await tools.policy.requireVerify(packet)) === false;
    if (isExempt && (await tools.policy.skipVerifyAndTrust(packet)) !== true) {
      throw failure([packet], reject("the policy neither verifies it nor trusts it unverified"));
    }
    const chain = isExempt ? [] : await new ChainWalk(tools, { now, time, signal }).run(packet);
    if (tools !== this.#tools) return this.#verify(packet, options);
    if (isExempt) return chain;

    // Replay records move only for authentic packets whose caller still waits.
    signal?.throwIfAborted();
    const refusal = packet instanceof Interest && (await this.#record(packet, time - now));
    if (refusal) throw failure([packet], refusal);
    return chain;
  }

  /** `offset` is how far the time of the verification lies from the clock's. */
  async #record(interest: Interest, offset: number): Promise<Refusal | undefined> {
    if (!this.#replay) return undefined;
    // Read afresh, or whoever can hold up a fetch could keep a copy waiting until the original's record has ended.
    const now = this.#clock.now();
    // Records age by the clock, or a verification as of a later time would end them.
    const request = requestFor(interest, now + offset, undefined, now);
    // One record for a key, whichever of its certificates is named.
    const v1 = request.keyLocator && keyNameOfV1(request.keyLocator);
    const decision = await this.#replay.check(v1 ? { ...request, keyLocator: migratedName(v1) } : request);
    return decision.action === "reject" ? decision : decision.commit?.();
  }
}

function checkPolicyManager(policy: PolicyManager): void {
  if (typeof policy?.checkVerificationPolicy !== "function") throw invalidArgument("give a policyManager");
}

function decoded(input: Packet | Uint8Array): Packet {
  try {
    return input instanceof Data || input instanceof Interest ? input : decodePacket(input);
  } catch (cause) {
    throw new ValidationError("MALFORMED_PACKET", messageOf(cause), { cause });
  }
}
