import { checkOptionKeys, messageOf } from "@x/base";
import { Certificate, Data, Name, keyNameOf, systemClock } from "@x/packet";
import type { AbortOptions, BatchOptions, NameLike, Packet } from "@x/packet";
import { settleInOrder } from "@x/packet/internal";
import { certificateArgument } from "./certificate-argument.js";
import { CertificateCache, type Cached } from "./certificate-cache.js";
import { CertificateSupply } from "./certificate-supply.js";
import { CommandOrder } from "./command-order.js";
import { ValidationError, checkOption } from "./errors.js";
import type { CertificateFetcher } from "./fetcher.js";
import type { ValidationPolicy } from "./policy.js";
import { certificatesOf, startOfTrust } from "./proof.js";
import { firstObjection } from "./revocation.js";
import type { Wanted } from "./steps.js";
import { TrustAnchors } from "./trust-anchors.js";
import { TrustState } from "./trust-state.js";
import { Validation, type Validated, type ValidatorInput, type Workings } from "./validation.js";
import { checkReconfiguration, settingsFrom } from "./validator-options.js";
import type { Settings, TrustSettings, ValidatorOptions } from "./validator-options.js";

export type { TrustSettings };

/** The options of one validation. */
export interface ValidateOptions extends AbortOptions {
  /** Judge dates as of this time, a Date or Unix milliseconds: for stored data. Default now. */
  readonly at?: number | Date | undefined;
}

type Decoded<Input> = Input extends Packet ? Input : Packet;

/** Decides whether packets are authentic and allowed. */
export class Validator {
  /** Where missing certificates come from. */
  readonly fetcher: CertificateFetcher;
  readonly #settings: Settings;
  readonly #workings: Workings;
  #arrivals = 0;

  /** Throws `INVALID_ARGUMENT` for an option that is wrong, misspelt or misplaced. */
  constructor(options: ValidatorOptions) {
    this.#settings = settingsFrom(options);
    const { fetcher, isRevoked, acceptRenewals, maxDepth, unverifiedLifetime } = this.#settings;
    const supply = new CertificateSupply(fetcher, this.#newCache(unverifiedLifetime));
    const clock = options.clock ?? systemClock;
    this.fetcher = fetcher;
    this.#workings = {
      state: this.#newState(options),
      tools: { supply, signatures: new WeakMap(), isRevoked, acceptRenewals, maxDepth },
      clock,
      replayStores: [],
      commandOrder: new CommandOrder(clock),
    };
  }

  /** The policy in force. `reconfigure` replaces it. */
  get policy(): ValidationPolicy {
    return this.#workings.state.policy;
  }

  /** The most certificates in a chain. A change counts from the next validation on, for cached chains too. */
  get maxDepth(): number {
    return this.#workings.tools.maxDepth;
  }

  set maxDepth(depth: number) {
    this.#workings.tools = { ...this.#workings.tools, maxDepth: checkOption("maxDepth", depth, 1) };
  }

  /** The current anchors, which may be changed at any time. `reconfigure` replaces this object. */
  get anchors(): TrustAnchors {
    return this.#workings.state.anchors;
  }

  /** How many keys each cache holds certificates of. */
  get cacheSizes(): {
    /** In the cache of certificates that are trusted. */
    readonly verified: number;
    /** In the cache of certificates that are still to be checked. */
    readonly unverified: number;
  } {
    return { verified: this.#workings.state.verified.size, unverified: this.#workings.tools.supply.cache.size };
  }

  /**
   * Replaces the policy and all anchors as one, also for validations under way, and forgets what the old ones had
   * verified. Replay records stay.
   */
  reconfigure(settings: TrustSettings): void {
    checkReconfiguration(settings, this.#settings);
    this.#workings.state = this.#newState(settings);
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
    checkOptionKeys(options, { of: "validateAll()", known: ["at", "signal", "concurrency"] });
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

  /**
   * Takes a certificate as authentic without a check, and so what it certifies, for `verifiedLifetime`.
   * Use it only for certificates that you trust. Its dates and `isRevoked` still count.
   */
  cacheVerified(certificate: Certificate): void {
    const { state, clock } = this.#workings;
    state.verified.add(startOfTrust(certificateArgument(certificate, "what is cached"), false), clock.now());
  }

  /** Offers a certificate, to save fetching it. It is checked like a fetched one. */
  cacheUnverified(certificate: Certificate): void {
    const { tools, clock } = this.#workings;
    tools.supply.cache.add({ certificate: certificateArgument(certificate, "what is cached") }, clock.now());
  }

  /** Forgets all cached certificates. Anchors and replay records stay. */
  clearCaches(): void {
    this.#workings.state.verified.clear();
    this.#workings.tools.supply.cache.clear();
  }

  /** An anchor or verified certificate that a KeyLocator means, and whose whole chain is good now. */
  async findTrusted(keyLocator: NameLike): Promise<Certificate | undefined> {
    const [wanted, now, { isRevoked }] = [wantedFor(keyLocator), this.#workings.clock.now(), this.#settings];
    await this.anchors.refresh(now);
    for (const trusted of wanted ? this.#workings.state.find(wanted, now) : []) {
      if (now <= trusted.after || !trusted.chain.every((link) => link.isValidAt(now))) continue;
      const objection = isRevoked && (await firstObjection(isRevoked, certificatesOf(trusted), now));
      if (!objection) return trusted.chain[0];
      if ("cause" in objection) throw objection.cause;
    }
    return undefined;
  }

  /** Whether a certificate that a KeyLocator means is an anchor or in either cache. */
  async isKnown(keyLocator: NameLike): Promise<boolean> {
    const [wanted, now] = [wantedFor(keyLocator), this.#workings.clock.now()];
    await this.anchors.refresh(now);
    const { state, tools } = this.#workings;
    return wanted !== undefined && state.find(wanted, now).length + tools.supply.cached(wanted, now).length > 0;
  }

  #validate(
    input: ValidatorInput,
    options: ValidateOptions | undefined,
    threadPool: boolean,
    earlier?: Promise<unknown>,
  ): Promise<Validated> {
    const job = { input, at: options?.at, signal: options?.signal, threadPool, arrival: this.#arrivals++, earlier };
    return new Validation(this.#workings, job).run();
  }

  #newState({ policy, anchors = [] }: TrustSettings): TrustState {
    return new TrustState(policy, new TrustAnchors(anchors), this.#newCache(this.#settings.verifiedLifetime));
  }

  #newCache<Entry extends Cached>(lifetime: number): CertificateCache<Entry> {
    const { maxCachedKeys, maxCacheBytes } = this.#settings;
    return new CertificateCache({ maxKeys: maxCachedKeys, maxBytes: maxCacheBytes, lifetime });
  }
}

function wantedFor(keyLocator: NameLike): Wanted | undefined {
  const prefix = Name.from(keyLocator);
  const keyName = keyNameOf(prefix);
  return keyName && { prefix, keyName };
}
