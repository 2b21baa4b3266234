import { quote } from "@x/base";
import type { KeyChain } from "@x/keychain";
import { Name, systemClock, type Clock, type NameLike } from "@x/packet";
import { checkOptions, invalidArgument } from "../errors.js";
import { DAY, MINUTE, checkDuration } from "../time.js";
import type { CaChallenge } from "./challenge.js";
import { pinCheck } from "./challenges/pin.js";
import { possessionCheck } from "./challenges/possession.js";
import { checkCount, withDefaults } from "./limits.js";
import { checkNamespace, type Namespace } from "./names.js";
import type { CaStore, QueueLimits } from "./store.js";

/** Bounds on open requests. They apply apart to strangers' new requests, to their started ones, and to renewals. */
export interface RequestLimits {
  /** For all names together. Default 1,000. */
  readonly requests?: number | undefined;
  /** For one name. Default 16. */
  readonly requestsPerName?: number | undefined;
}

/** Options of `CertificateAuthority.open`. */
export interface CaOptions extends Omit<Namespace, "name"> {
  /** The CA's identity. It issues only below this. */
  readonly name: NameLike;
  /** Holds the CA's key. Its default certificate is looked up every second, so a renewed one takes effect. */
  readonly keyChain: KeyChain;
  /** The name of the key to sign with. Default: the identity's default key. */
  readonly key?: NameLike | undefined;
  /** Holds requests, invitations and certificates. You close it. */
  readonly store: CaStore;
  /** The ways to prove a name. Default: `pinCheck()` and `possessionCheck()`. */
  readonly challenges?: readonly CaChallenge[] | undefined;
  /** The longest life of a certificate, in milliseconds. Default 15 days. */
  readonly maxValidity?: number | undefined;
  /** A line that clients show their users. */
  readonly info?: string | undefined;
  /** What clients should send in PROBE. Default: `email` if there is such a challenge. */
  readonly probeKeys?: readonly string[] | undefined;
  /** The hint with which clients fetch their certificates. Default `<name>/CA`. */
  readonly forwardingHint?: NameLike | undefined;
  /** Whether to serve `<name>` too, so that validators find certificates without a hint. Default true. */
  readonly servesPrefix?: boolean | undefined;
  /** Bounds on open requests. */
  readonly limits?: RequestLimits | undefined;
  /**
   * How long one signed statement that a certificate is not revoked serves all validators, in milliseconds. Keep it at
   * half their `maxAge` or less. Default one minute.
   */
  readonly statementPeriod?: number | undefined;
  /** Hears of failures that are not the requester's fault, such as a store or a mail server that is down. */
  readonly onError?: ((error: Error) => void) | undefined;
  /** Default: the system's. */
  readonly clock?: Clock | undefined;
}

/** The options, checked and completed. */
export interface Settings extends Namespace {
  /** `<name>/CA`. */
  readonly prefix: Name;
  readonly store: CaStore;
  readonly challenges: ReadonlyMap<string, CaChallenge>;
  readonly maxValidity: number;
  readonly statementPeriod: number;
  readonly info: string;
  readonly probeKeys: readonly string[];
  readonly forwardingHint: Name;
  readonly queueLimits: QueueLimits;
  readonly clock: Clock;
  readonly report: (error: unknown) => void;
}

export const REQUEST_LIMITS = { requests: 1000, requestsPerName: 16 };

const KNOWN = [
  ...["name", "keyChain", "key", "store", "challenges", "maxValidity", "info", "probeKeys", "forwardingHint"],
  ...["servesPrefix", "limits", "statementPeriod", "onError", "clock", "maxSuffixLength", "nameRules", "redirects"],
];

export function settle(options: CaOptions): Settings {
  checkOptions(options, "CertificateAuthority.open()", KNOWN);
  const { store, maxValidity = 15 * DAY, maxSuffixLength, nameRules, redirects, clock = systemClock } = options;
  if (typeof store?.issue !== "function") throw invalidArgument("give a `store`, such as await openSqliteStore(file)");
  const { statementPeriod = MINUTE } = options;
  checkDuration(maxValidity, "maxValidity");
  checkDuration(statementPeriod, "statementPeriod");
  if (maxSuffixLength !== undefined) checkCount(maxSuffixLength, "maxSuffixLength");
  const name = Name.from(options.name);
  const namespace = { name, maxSuffixLength, nameRules, redirects };
  checkNamespace(namespace);
  const challenges = byId(options.challenges ?? [pinCheck(), possessionCheck()]);
  const limits = withDefaults(options.limits, REQUEST_LIMITS, "`limits`");
  const prefix = name.append("CA");
  return {
    ...namespace,
    prefix,
    store,
    challenges,
    maxValidity,
    statementPeriod,
    info: options.info || `The certificate authority of ${name.toString()}`,
    probeKeys: options.probeKeys ?? (challenges.has("email") ? ["email"] : []),
    forwardingHint: Name.from(options.forwardingHint ?? prefix),
    queueLimits: { total: limits.requests, perName: limits.requestsPerName },
    clock,
    report: (error) => void new Promise((resolve) => resolve(options.onError?.(error as Error))).catch(() => undefined),
  };
}

function byId(challenges: readonly CaChallenge[]): Map<string, CaChallenge> {
  const found = new Map<string, CaChallenge>();
  for (const challenge of challenges) {
    const { id, tries, timeLimit } = challenge;
    if (typeof challenge.step !== "function" || !/^[a-z\d-]+$/.test(id)) {
      throw invalidArgument("a CA's challenge has an id in lower case and a step method, as that of pinCheck() does");
    }
    if (found.has(id)) throw invalidArgument(`there are two challenges called ${quote(id)}`);
    checkCount(tries, `the tries of ${id}`);
    checkDuration(timeLimit ?? NaN, `the timeLimit of ${id}`);
    found.set(id, challenge);
  }
  if (found.size === 0) throw invalidArgument("a CA needs at least one challenge");
  return found;
}
