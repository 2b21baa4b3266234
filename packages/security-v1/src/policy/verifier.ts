import { messageOf } from "@x/base";
import { Data, Interest, decodePacket, systemClock } from "@x/packet";
import type { Clock, Face, Packet } from "@x/packet";
import { ValidationError, acceptAllPolicy, reject, signedInterestPolicy } from "@x/validator";
import type { CertificateFetcher, NetworkFetcherOptions, Refusal, SignedInterestOptions } from "@x/validator";
import type { ValidateOptions, ValidationPolicy } from "@x/validator";
import { networkFetcherWith, requestFor } from "@x/validator/internal";
import type { AnyCertificate } from "../any-certificate.js";
import { invalidArgument } from "../errors.js";
import { keyNameOfV1, migratedName } from "../names.js";
import { CertificateSource } from "./certificate-source.js";
import { ChainWalk, failure, type WalkTools } from "./chain-walk.js";
import type { BareKey, PolicyManager } from "./policy-manager.js";

export interface PolicyVerifierOptions {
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
  readonly clock?: Pick<Clock, "now"> | undefined;
}

export interface Verified<Checked extends Packet = Packet> {
  readonly packet: Checked;
  /** The signer's certificate first and the trusted one last. Empty if the policy asked for no certificate. */
  readonly chain: readonly AnyCertificate[];
}

/** Verifies packets under a PolicyManager, whether v1 or v2 keys signed them. */
export class PolicyVerifier {
  readonly #tools: WalkTools;
  readonly #replay: ValidationPolicy | undefined;
  readonly #clock: Pick<Clock, "now">;

  constructor(options: PolicyVerifierOptions) {
    const {
      policyManager: policy,
      fetchers = [],
      face,
      isRevoked,
      maxSteps = 10,
      knownExtensions = [],
      replay,
    } = options;
    if (typeof policy?.checkVerificationPolicy !== "function") throw invalidArgument("give a policyManager");
    if (!Number.isInteger(maxSteps) || maxSteps < 0) throw invalidArgument("maxSteps must be a whole number from 0 up");
    const given = [...(options.certificates ?? [])];
    const source = new CertificateSource([
      { fetch: async (keyLocator) => given.filter(({ name }) => keyLocator.isPrefixOf(name)) },
      ...fetchers,
      ...(face ? [networkFetcherWith(face, options.network ?? {}, (name) => keyNameOfV1(name) !== undefined)] : []),
    ]);
    this.#tools = { policy, source, isRevoked, maxSteps, knownExtensions, signedBy: new WeakMap() };
    this.#replay = replay === false ? undefined : signedInterestPolicy(acceptAllPolicy(), replay);
    this.#clock = options.clock ?? systemClock;
  }

  /** Resolves only if the policy trusts the packet. Otherwise it rejects, always with a ValidationError. */
  verify<Checked extends Packet>(packet: Checked, options?: ValidateOptions): Promise<Verified<Checked>>;
  verify(packet: Packet | Uint8Array, options?: ValidateOptions): Promise<Verified>;
  async verify(input: Packet | Uint8Array, options: ValidateOptions = {}): Promise<Verified> {
    const packet = decoded(input);
    try {
      return { packet, chain: await this.#verify(packet, options) };
    } catch (cause) {
      if (options.signal?.aborted) throw failure([packet], reject("it was cancelled", { code: "ABORTED", cause }));
      if (cause instanceof ValidationError) throw cause;
      throw failure([packet], reject(`it could not be checked: ${messageOf(cause)}`, { cause }));
    }
  }

  async #verify(packet: Packet, { at, signal }: ValidateOptions): Promise<AnyCertificate[]> {
    const { policy } = this.#tools;
    const now = this.#clock.now();
    const time = Number(at ?? now);
    if (!Number.isFinite(time)) throw invalidArgument(`${String(at)} is not a time in Unix milliseconds`);
    signal?.throwIfAborted();
    if ((await policy.requireVerify(packet)) === false) {
      if ((await policy.skipVerifyAndTrust(packet)) === true) return [];
      throw failure([packet], reject("the policy neither verifies it nor trusts it unverified"));
    }
    const chain = await new ChainWalk(this.#tools, { now, time, signal }).run(packet);
    // Replay records move only for authentic packets.
    const refusal = packet instanceof Interest && (await this.#record(packet, time, now));
    if (refusal) throw failure([packet], refusal);
    return chain;
  }

  async #record(interest: Interest, time: number, now: number): Promise<Refusal | undefined> {
    if (!this.#replay) return undefined;
    // Records age by the clock, or a verification as of a later time would end them.
    const request = requestFor(interest, time, undefined, now);
    // One record for a key, whichever of its certificates is named.
    const v1 = request.keyLocator && keyNameOfV1(request.keyLocator);
    const decision = await this.#replay.check(v1 ? { ...request, keyLocator: migratedName(v1) } : request);
    return decision.action === "reject" ? decision : decision.commit?.();
  }
}

function decoded(input: Packet | Uint8Array): Packet {
  try {
    return input instanceof Data || input instanceof Interest ? input : decodePacket(input);
  } catch (cause) {
    throw new ValidationError("MALFORMED_PACKET", messageOf(cause), { cause });
  }
}
