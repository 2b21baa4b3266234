import { messageOf } from "@x/base";
import { keyNameOf, type Interest } from "@x/packet";
import { checkOption } from "../errors.js";
import {
  checkPolicy,
  reject,
  rejectUnlocated,
  type PolicyRequest,
  type Refusal,
  type ValidationPolicy,
} from "../policy.js";
import { MemoryReplayStore } from "./memory-store.js";
import type { ReplayEntry, ReplayLimits, ReplayStore, ReplayVerdict } from "./store.js";

export interface CommandInterestOptions {
  /** How far a command's time may be from the validator's, in milliseconds. Default two minutes; below 0 is 0. */
  readonly gracePeriod?: number | undefined;
  /** How many keys' last commands are remembered. Default 1,000; -1 is no limit; 0 keeps none, which allows replays. */
  readonly maxRecords?: number | undefined;
  /** Milliseconds. Default one hour; 0 or less treats each command as its key's first, which allows replays. */
  readonly recordLifetime?: number | undefined;
  /** Default: a new `MemoryReplayStore`. */
  readonly store?: ReplayStore | undefined;
}

export interface SignedInterestOptions extends CommandInterestOptions {
  /** Whether a v0.3 Interest must have a nonce that its key has not used lately. Default true. */
  readonly requireNonce?: boolean | undefined;
  /** How many nonces are remembered for a key. Default 1,000; -1 is no limit. */
  readonly maxNonces?: number | undefined;
  /** Whether a v0.3 Interest must have a sequence number above its key's last. Default false. */
  readonly requireSeqNum?: boolean | undefined;
}

const NO_TIMESTAMP = "the command has no timestamp";
const REASONS: Readonly<Record<Exclude<ReplayVerdict, "fresh">, string>> = {
  timestamp: "it is a replay or came late: its time is not after that of its key's last command",
  seqNum: "it is a replay or came late: its sequence number is not above that of its key's last command",
  nonce: "it is a replay: its key has used this nonce",
  forgotten: "it may be a replay: a record that recent was dropped for lack of room; raise maxRecords",
};

/** Adds to `inner` that an Interest, of either format, has a recent time that is later than its key's last. */
export function commandInterestPolicy(inner: ValidationPolicy, options?: CommandInterestOptions): ValidationPolicy {
  return signedInterestPolicy(inner, { ...options, requireNonce: false, requireSeqNum: false });
}

/** As `commandInterestPolicy`, and for v0.3 it also checks the nonce and, if asked, the sequence number. */
export function signedInterestPolicy(inner: ValidationPolicy, options: SignedInterestOptions = {}): ValidationPolicy {
  checkPolicy("inner", inner);
  const { store = new MemoryReplayStore(), gracePeriod = 120_000, recordLifetime = 3_600_000 } = options;
  const grace = Math.max(checkOption("gracePeriod", gracePeriod, -Infinity), 0);
  const maxRecords = countOption("maxRecords", options.maxRecords);
  const maxNonces = countOption("maxNonces", options.maxNonces);
  const keepsRecords = checkOption("recordLifetime", recordLifetime, -Infinity) > 0 && maxRecords > 0;

  const checkInterest: ValidationPolicy["check"] = async (request) => {
    const entry = entryFor(request, options, grace);
    if ("action" in entry) return entry;
    if (!keepsRecords) return inner.check(request);

    const limits: ReplayLimits = { now: request.now ?? request.time, recordLifetime, maxRecords, maxNonces };
    const early = store.peek && (await consult(() => store.peek!(entry, limits)));
    const decision = early ?? (await inner.check(request));
    if (decision.action === "reject") return decision;
    return {
      ...decision,
      commit: async () => (await decision.commit?.()) ?? consult(() => store.record(entry, limits)),
    };
  };
  return { check: (request) => (request.kind === "interest" ? checkInterest(request) : inner.check(request)) };
}

function countOption(name: string, count = 1000): number {
  return checkOption(name, count, -1) < 0 ? Infinity : count;
}

function entryFor(request: PolicyRequest, options: SignedInterestOptions, grace: number): ReplayEntry | Refusal {
  const { signature, keyLocator, packet, time } = request;
  const isNameSigned = (packet as Interest).signatureFormat === "v0.2";
  // ndn-cxx looks for a v0.2 command's time before its KeyLocator, which decides the code.
  if (isNameSigned && signature?.time === undefined) return reject(NO_TIMESTAMP);
  if (!signature || !keyLocator) return rejectUnlocated(request);
  const timestamp = signature.time;
  if (timestamp === undefined) return reject(NO_TIMESTAMP);
  if (Math.abs(timestamp - time) > grace) {
    const offset = `${Math.abs(timestamp - time) / 1000} s ${timestamp > time ? "ahead" : "old"}`;
    return reject(`the command's time is ${offset}, and the grace period is ${grace / 1000} s`);
  }
  // By key, so that naming another certificate of the same key does not start a new record.
  const keyName = keyNameOf(keyLocator) ?? keyLocator;
  if (isNameSigned) return { keyName, timestamp };

  const { requireNonce = true, requireSeqNum = false } = options;
  const { nonce, seqNum } = signature;
  if (requireNonce && !nonce) return reject("the command has no nonce");
  if (requireSeqNum && seqNum === undefined) return reject("the command has no sequence number");
  return { keyName, timestamp, nonce: requireNonce ? nonce : undefined, seqNum: requireSeqNum ? seqNum : undefined };
}

async function consult(ask: () => Promise<ReplayVerdict>): Promise<Refusal | undefined> {
  try {
    const verdict = await ask();
    return verdict === "fresh" ? undefined : reject(REASONS[verdict] ?? "the replay store gave no verdict");
  } catch (cause) {
    return reject(`cannot tell whether it is a replay: ${messageOf(cause)}`, { cause });
  }
}
