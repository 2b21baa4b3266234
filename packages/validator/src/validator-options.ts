import { checkOptionKeys } from "@x/base";
import type { Clock } from "@x/packet";
import { checkOption, invalidArgument } from "./errors.js";
import { offlineFetcher, type CertificateFetcher } from "./fetcher.js";
import { checkPolicy, type ValidationPolicy } from "./policy.js";
import type { ReplayPolicy } from "./replay/policies.js";
import type { ReplayStore } from "./replay/store.js";
import type { IsRevoked } from "./revocation.js";
import type { AnchorLike } from "./trust-anchors.js";

/** Who may sign what, and where trust starts. */
export interface TrustSettings {
  /** Decides who may sign what. */
  readonly policy: ValidationPolicy;
  /** The certificates that are trusted without proof, and sources of such. By default there are none. */
  readonly anchors?: Iterable<AnchorLike> | undefined;
}

/** The settings of a `Validator`. Only the policy and the anchors can be replaced by `reconfigure`. */
export interface ValidatorOptions extends TrustSettings {
  /** Finds the certificates that KeyLocators name. By default nothing is fetched. */
  readonly fetcher?: CertificateFetcher | undefined;
  /**
   * Asked for every packet about every certificate of its chain, cached or not, from the anchor down. It is asked only
   * after all signatures are verified. If it throws, the packet is refused.
   */
  readonly isRevoked?: IsRevoked | undefined;
  /**
   * When the certificate that a KeyLocator names has expired, lets a later version with the same key name, issuer id
   * and public key stand in, if that validates and the named one is not revoked. Default false, as in ndn-cxx.
   */
  readonly acceptRenewals?: boolean | undefined;
  /** The most certificates in a chain, with its anchor. Default 25. A validation tries ten times as many at most. */
  readonly maxDepth?: number | undefined;
  /** The most keys that each of the two caches holds certificates of, up to 8 for a key. Default 10,000. */
  readonly maxCachedKeys?: number | undefined;
  /** The most memory that each of the two caches takes, in bytes, by a generous estimate. Default 64 MiB. */
  readonly maxCacheBytes?: number | undefined;
  /** How long a certificate stays cached once its chain is verified, in milliseconds. Default one hour. */
  readonly verifiedLifetime?: number | undefined;
  /** How long a fetched or offered certificate stays cached, in milliseconds. Default five minutes. */
  readonly unverifiedLifetime?: number | undefined;
  /** Tells the time. By default it is the system's clock. */
  readonly clock?: Pick<Clock, "now"> | undefined;
}

const LIMITS = {
  maxDepth: 25,
  maxCachedKeys: 10_000,
  maxCacheBytes: 64 * 2 ** 20,
  verifiedLifetime: 3_600_000,
  unverifiedLifetime: 300_000,
};
const KNOWN = ["policy", "anchors", "fetcher", "isRevoked", "acceptRenewals", "clock", ...Object.keys(LIMITS)];
/** Keys that are meant for a replay policy, each with its name there. */
const REPLAY_OPTIONS = {
  gracePeriod: "gracePeriod",
  requireNonce: "requireNonce",
  requireSeqNum: "requireSeqNum",
  replayStore: "store",
} as const;

export type Settings = Readonly<typeof LIMITS> & {
  readonly fetcher: CertificateFetcher;
  readonly isRevoked: IsRevoked | undefined;
  readonly acceptRenewals: boolean;
};

/** Checks a validator's options, and fills in the defaults. */
export function settingsFrom(options: ValidatorOptions): Settings {
  checkKeys("new Validator()", options);
  const limits = { ...LIMITS };
  for (const name of Object.keys(LIMITS) as (keyof typeof LIMITS)[]) {
    if (options[name] !== undefined) limits[name] = checkOption(name, options[name], name === "maxDepth" ? 1 : 0);
  }
  const [fetcher, acceptRenewals] = [options.fetcher ?? offlineFetcher(), options.acceptRenewals ?? false];
  if (typeof fetcher.fetch !== "function") {
    throw invalidArgument("`fetcher` needs a fetch method; for a list, give offlineFetcher(certificates)");
  }
  if (options.isRevoked && typeof options.isRevoked !== "function") {
    throw invalidArgument("`isRevoked` must be a function of a certificate");
  }
  if (typeof acceptRenewals !== "boolean") throw invalidArgument("`acceptRenewals` must be true or false");
  return { ...limits, fetcher, isRevoked: options.isRevoked, acceptRenewals };
}

/** Programs give `reconfigure` the options of the constructor again, so only a guard that it cannot set is refused. */
export function checkReconfiguration(options: ValidatorOptions, inForce: Settings): void {
  checkKeys("reconfigure()", options);
  const refuse = (name: string): Error =>
    invalidArgument(`reconfigure() cannot set ${name}; give it to new Validator()`);
  if (options.isRevoked && !inForce.isRevoked) throw refuse("isRevoked");
  if ((options.acceptRenewals ?? inForce.acceptRenewals) !== inForce.acceptRenewals) throw refuse("acceptRenewals");
}

function checkKeys(of: string, options: ValidatorOptions): void {
  const misplaced: Record<string, string> = { trustAnchors: "anchors" };
  const given = (options?.policy as Partial<ReplayPolicy> | undefined)?.replayOptions;
  for (const [key, name] of Object.entries(REPLAY_OPTIONS)) {
    // A program may spread one set of settings into the policy and into the validator.
    if (given?.[name] === undefined) misplaced[key] = `signedInterestPolicy(policy, { ${name} })`;
  }
  // A program's settings may have a store of another kind.
  const { store } = (options ?? {}) as { store?: Partial<ReplayStore> };
  if (typeof store?.record === "function" && misplaced.replayStore) misplaced.store = misplaced.replayStore;
  checkOptionKeys(options, { of, known: KNOWN, misplaced });
  checkPolicy("policy", options?.policy);
}
