import { messageOf } from "@x/base";
import { Certificate, Data, Interest, Name, decodePacket, keyNameOf, systemClock } from "@x/packet";
import type { AbortOptions, BatchOptions, Clock, NameLike, Packet } from "@x/packet";
import { settleInOrder } from "@x/packet/internal";
import { CertificateCache } from "./certificate-cache.js";
import { ChainSearch, type RevocationCheck, type SearchTools } from "./chain-search.js";
import { ValidationError, checkOption, failure, invalidArgument } from "./errors.js";
import { offlineFetcher, type CertificateFetcher } from "./fetcher.js";
import { checkPolicy, type ValidationPolicy } from "./policy.js";
import { refusalError } from "./refusals.js";
import { MemoryReplayStore } from "./replay/memory-store.js";
import { OwnRecords } from "./replay/own-records.js";
import { requestFor } from "./request.js";
import { SharedFetches } from "./shared-fetches.js";
import { TrustAnchors, type AnchorLike } from "./trust-anchors.js";
import { TrustState } from "./trust-state.js";

/** Who may sign what, and where trust starts. */
export interface TrustSettings {
  readonly policy: ValidationPolicy;
  readonly anchors?: Iterable<AnchorLike> | undefined;
}

export interface ValidatorOptions extends TrustSettings {
  /** By default nothing is fetched. */
  readonly fetcher?: CertificateFetcher | undefined;
  /** Asked about every certificate of a chain, cached or not, for every packet. If it throws, the packet is refused. */
  readonly isRevoked?: RevocationCheck | undefined;
  /** The most certificates in a chain, with its anchor. Default 25. */
  readonly maxDepth?: number | undefined;
  /** The most keys that each of the two caches holds certificates of. Default 10,000. */
  readonly maxCachedKeys?: number | undefined;
  /** Milliseconds. Default one hour. */
  readonly verifiedLifetime?: number | undefined;
  /** Milliseconds. Default five minutes. */
  readonly unverifiedLifetime?: number | undefined;
  readonly clock?: Pick<Clock, "now"> | undefined;
}

export interface ValidateOptions extends AbortOptions {
  /** Judge dates as of this time, in Unix milliseconds: for stored data. Default now. */
  readonly at?: number | Date | undefined;
}

export interface Validated<Checked extends Packet = Packet> {
  readonly packet: Checked;
  /** The signer's certificate first and the anchor last. Empty if the policy asked for no certificate. */
  readonly chain: readonly Certificate[];
}

/** A packet, or its encoding. */
export type ValidatorInput = Packet | Uint8Array;
type Decoded<Input> = Input extends Packet ? Input : Packet;

/** Decides whether packets are authentic and allowed. */
export class Validator {
  readonly fetcher: CertificateFetcher;
  #tools: SearchTools;
  readonly #clock: Pick<Clock, "now">;
  readonly #newState: (settings: TrustSettings) => TrustState;
  readonly #replayStores = [new MemoryReplayStore()];
  #state: TrustState;

  constructor(options: ValidatorOptions) {
    checkPolicy("policy", options?.policy);
    const {
      maxDepth = 25,
      maxCachedKeys = 10_000,
      verifiedLifetime = 3_600_000,
      unverifiedLifetime = 300_000,
    } = options;
    for (const [name, value] of Object.entries({ maxDepth, maxCachedKeys, verifiedLifetime, unverifiedLifetime })) {
      checkOption(name, value, name === "maxDepth" ? 1 : 0);
    }
    this.#clock = options.clock ?? systemClock;
    this.fetcher = options.fetcher ?? offlineFetcher();
    if (typeof this.fetcher.fetch !== "function") {
      throw invalidArgument("`fetcher` needs a fetch method; for a list, give offlineFetcher(certificates)");
    }
    if (options.isRevoked && typeof options.isRevoked !== "function") {
      throw invalidArgument("`isRevoked` must be a function of a certificate");
    }
    this.#tools = {
      unverified: new CertificateCache(maxCachedKeys, unverifiedLifetime),
      fetches: new SharedFetches(this.fetcher),
      signatures: new WeakMap(),
      isRevoked: options.isRevoked,
      maxDepth,
    };
    this.#newState = ({ policy, anchors = [] }) => {
      checkPolicy("policy", policy);
      return new TrustState(policy, new TrustAnchors(anchors), new CertificateCache(maxCachedKeys, verifiedLifetime));
    };
    this.#state = this.#newState(options);
  }

  /** The policy in force. `reconfigure` replaces it. */
  get policy(): ValidationPolicy {
    return this.#state.policy;
  }

  /** The most certificates in a chain. A change counts from the next validation on, for cached chains too. */
  get maxDepth(): number {
    return this.#tools.maxDepth;
  }

  set maxDepth(depth: number) {
    this.#tools = { ...this.#tools, maxDepth: checkOption("maxDepth", depth, 1) };
  }

  /** The current anchors, which may be changed at any time. `reconfigure` replaces this object. */
  get anchors(): TrustAnchors {
    return this.#state.anchors;
  }

  /** How many keys each cache holds certificates of. */
  get cacheSizes(): { readonly verified: number; readonly unverified: number } {
    return { verified: this.#state.verified.size, unverified: this.#tools.unverified.size };
  }

  /** Replaces the policy and all anchors as one, and forgets what the old ones had verified. */
  reconfigure(settings: TrustSettings): void {
    this.#state = this.#newState(settings);
  }

  /** Resolves only if the packet is authentic and allowed. Otherwise it rejects, always with a ValidationError. */
  validate<Input extends ValidatorInput>(packet: Input, options?: ValidateOptions): Promise<Validated<Decoded<Input>>> {
    return this.#validate(packet, options, false) as Promise<Validated<Decoded<Input>>>;
  }

  /** As `validate`, but the packet must also be a well-formed certificate. */
  async validateCertificate(packet: Data | Uint8Array, options?: ValidateOptions): Promise<Validated<Certificate>> {
    let certificate: Certificate;
    try {
      certificate = packet instanceof Data ? Certificate.from(packet) : Certificate.decode(packet);
    } catch (cause) {
      throw new ValidationError("MALFORMED_CERT", messageOf(cause), { cause });
    }
    return this.validate(certificate, options);
  }

  /** Validates a stream of packets on the thread pool, and yields each one's outcome in order. */
  validateAll<Input extends ValidatorInput>(
    packets: Iterable<Input> | AsyncIterable<Input>,
    options?: ValidateOptions & BatchOptions,
  ): AsyncGenerator<PromiseSettledResult<Validated<Decoded<Input>>>, void, undefined> {
    let turn: Promise<unknown> | undefined;
    const work = (packet: Input): Promise<Validated<Decoded<Input>>> => {
      const before = turn;
      const result = this.#validate(packet, options, true, before);
      // Commands must be recorded in the order they came, or a later one would make an earlier one look replayed.
      const after = (): unknown => before;
      turn = result.then(after, after);
      return result as Promise<Validated<Decoded<Input>>>;
    };
    return settleInOrder(packets, work, options);
  }

  /** Takes a certificate as authentic, on the caller's word, for as long as the verified cache keeps it. */
  cacheVerified(certificate: Certificate): void {
    const own = Certificate.from(certificate);
    this.#state.verified.add(
      { certificate: own, chain: [own], anchor: undefined, transient: false },
      this.#clock.now(),
    );
  }

  /** Offers a certificate, to save fetching it. It is trusted no more than a fetched one. */
  cacheUnverified(certificate: Certificate): void {
    this.#tools.unverified.add({ certificate: Certificate.from(certificate) }, this.#clock.now());
  }

  clearCaches(): void {
    this.#state.verified.clear();
    this.#tools.unverified.clear();
  }

  /** An anchor or verified certificate that a KeyLocator means, and whose whole chain is good now. */
  async findTrusted(keyLocator: NameLike): Promise<Certificate | undefined> {
    const [locator, now] = [Name.from(keyLocator), this.#clock.now()];
    const keyName = keyNameOf(locator);
    await this.anchors.refresh(now);
    for (const { certificate, chain } of keyName ? this.#state.find(locator, keyName, now) : []) {
      if (!chain.every((link) => link.isValidAt(now))) continue;
      const revoked = await Promise.all(chain.map(async (link) => this.#tools.isRevoked?.(link, now)));
      if (!revoked.some(Boolean)) return certificate;
    }
    return undefined;
  }

  /** Whether a certificate that a KeyLocator means is an anchor or in either cache. */
  async isKnown(keyLocator: NameLike): Promise<boolean> {
    const [locator, now] = [Name.from(keyLocator), this.#clock.now()];
    const keyName = keyNameOf(locator);
    await this.anchors.refresh(now);
    if (!keyName) return false;
    return (
      this.#state.find(locator, keyName, now).length + this.#tools.unverified.find(keyName, locator, now).length > 0
    );
  }

  async #validate(
    input: ValidatorInput,
    options: ValidateOptions | undefined,
    threadPool: boolean,
    turn?: Promise<unknown>,
  ): Promise<Validated> {
    const packet = toPacket(input);
    try {
      const [state, now, signal] = [this.#state, this.#clock.now(), options?.signal];
      const time = options?.at === undefined ? now : Number(options.at);
      if (!Number.isFinite(time)) throw new Error(`${String(options?.at ?? now)} is not a time in Unix milliseconds`);
      signal?.throwIfAborted();
      const refreshing = state.anchors.refresh(now);
      if (refreshing) await refreshing;

      const search = new ChainSearch(state, this.#tools, { now, signal, threadPool });
      const approved = search.approve(requestFor(packet, time, new OwnRecords(this.#replayStores, this.#clock), now));
      const step = approved instanceof Promise ? await approved : approved;
      const signer = await search.authenticate(step);
      if (turn && step.approval.commit) await turn;
      // A cancelled command is not carried out, and must stay good for another try.
      signal?.throwIfAborted();
      // The rules or the anchor were withdrawn while a certificate was on its way.
      if (state !== this.#state || (signer && !state.stands(signer))) {
        return await this.#validate(packet, options, threadPool, turn);
      }
      // Replay records move only for authentic packets.
      const refusal = step.approval.commit && (await step.approval.commit());
      if (refusal) throw refusalError(refusal, step.trail);
      return { packet, chain: signer ? signer.chain.slice() : [] };
    } catch (cause) {
      if (cause instanceof ValidationError) throw cause;
      const trail = [{ name: packet.name, keyLocator: packet.signatureInfo?.keyLocator }];
      if (options?.signal?.aborted) throw failure("ABORTED", "the validation was cancelled", trail, { cause });
      throw failure("POLICY_ERROR", `it could not be checked: ${messageOf(cause)}`, trail, { cause });
    }
  }
}

function toPacket(input: ValidatorInput): Packet {
  if (input instanceof Data || input instanceof Interest) return input;
  try {
    return decodePacket(input);
  } catch (cause) {
    throw new ValidationError("MALFORMED_PACKET", messageOf(cause), { cause });
  }
}
