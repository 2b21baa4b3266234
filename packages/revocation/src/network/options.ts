import { checkOptionKeys } from "@x/base";
import { Name, systemClock, type Certificate, type Clock, type NameLike } from "@x/packet";
import { checkDuration, invalidArgument, type RevocationError } from "../errors.js";

/** Options of {@link networkRevocationCheck}. Durations are in milliseconds. */
export interface NetworkRevocationOptions {
  /**
   * How old the issuer's word that a certificate is good may be, and so how long a revoked key can still pass. Keep it
   * at twice the period of the CA's statements or more; that period is one minute by default. Default five minutes.
   */
  readonly maxAge?: number | undefined;
  /**
   * What to do with no believable answer. `accept` keeps you working while a CA is down, and lets in a revoked key
   * whose thief can block the question. Default `refuse`.
   */
  readonly whenNoAnswer?: "refuse" | "accept" | undefined;
  /** Hears of each question that got no believable answer, also of one that no packet waited for. */
  readonly onError?: ((error: RevocationError) => void) | undefined;
  /** Where questions go, for every issuer or for each. Default: the issuer's identity, then `CA`. */
  readonly forwardingHint?: NameLike | ((issuer: Certificate) => NameLike) | undefined;
  /** How often a question is sent again. Default 2. */
  readonly retries?: number | undefined;
  /** Of each Interest. Default 2,000. */
  readonly lifetime?: number | undefined;
  /** Answers age by this clock, whatever time a validation is judged at. Default: the system's clock. */
  readonly clock?: Clock | undefined;
}

export interface Settings {
  readonly maxAge: number;
  readonly acceptsSilence: boolean;
  readonly onError: (error: RevocationError) => void;
  readonly hintFor: (issuer: Certificate) => Name;
  readonly retries: number;
  readonly lifetime: number;
  readonly clock: Clock;
}

const KNOWN = ["maxAge", "whenNoAnswer", "onError", "forwardingHint", "retries", "lifetime", "clock"];

export function settingsOf(options: NetworkRevocationOptions): Settings {
  const misplaced = { hint: "forwardingHint", onWarning: "onError", refreshPeriod: "maxAge" };
  checkOptionKeys(options, { of: "networkRevocationCheck()", known: KNOWN, misplaced, toError: invalidArgument });
  const { maxAge = 300_000, whenNoAnswer = "refuse", onError = () => undefined, forwardingHint } = options;
  const { retries = 2, lifetime = 2000, clock = systemClock } = options;
  if (whenNoAnswer !== "refuse" && whenNoAnswer !== "accept") {
    throw invalidArgument(`whenNoAnswer must be "refuse" or "accept", not ${String(whenNoAnswer)}`);
  }
  if (!Number.isInteger(retries) || retries < 0) throw invalidArgument("retries must be a whole number from 0 up");
  return {
    maxAge: checkDuration("maxAge", maxAge, 1),
    acceptsSilence: whenNoAnswer === "accept",
    onError,
    hintFor: hintsFrom(forwardingHint),
    retries,
    lifetime: Math.ceil(checkDuration("lifetime", lifetime, 1)),
    clock,
  };
}

function hintsFrom(given: NetworkRevocationOptions["forwardingHint"]): Settings["hintFor"] {
  if (given === undefined) return (issuer) => issuer.identity.append("CA");
  if (typeof given === "function") return (issuer) => Name.from(given(issuer));
  const hint = Name.from(given);
  return () => hint;
}
