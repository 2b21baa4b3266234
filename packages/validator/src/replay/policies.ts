import { checkOptionKeys, messageOf } from "@x/base";
import { keyNameOf, type Interest } from "@x/packet";
import { checkOption, invalidArgument } from "../errors.js";
import {
  checkPolicy,
  reject,
  rejectUnlocated,
  type PolicyDecision,
  type PolicyRequest,
  type Refusal,
  type ValidationPolicy,
} from "../policy.js";
import { MemoryReplayStore } from "./memory-store.js";
import type { ReplayEntry, ReplayLimits, ReplayStore, ReplayVerdict } from "./store.js";

/** How `commandInterestPolicy` tells a replay. */
export interface CommandInterestOptions {
  /** How far a command's time may be from the validator's, in milliseconds. Default two minutes; below 0 is 0. */
  readonly gracePeriod?: number | undefined;
  /** How many keys' last commands are remembered. Default 1,000; -1 is no limit; 0 keeps none, which allows replays. */
  readonly maxRecords?: number | undefined;
  /**
   * How long a key's last command is remembered, in milliseconds. Default one hour. Below twice `gracePeriod` a replay
   * is possible, and 0 or less treats each command as its key's first.
   */
  readonly recordLifetime?: number | undefined;
  /**
   * Where the records are kept. By default each validator has its own in memory, and they outlast `reconfigure`.
   * Validators that must not accept each other's commands again need one store between them.
   */
  readonly store?: ReplayStore | undefined;
}

/** How `signedInterestPolicy` tells a replay. */
export interface SignedInterestOptions extends CommandInterestOptions {
  /** Whether a v0.3 Interest must have a nonce that its key has not used lately. Default true. */
  readonly requireNonce?: boolean | undefined;
  /** How many nonces are remembered for a key. Default 1,000; -1 is no limit. */
  readonly maxNonces?: number | undefined;
  /** Whether a v0.3 Interest must have a sequence number above its key's last. Default false. */
  readonly requireSeqNum?: boolean | undefined;
}

const NO_TIMESTAMP = "the command has no timestamp";
const TOOK_TOO_LONG = "it may be a replay: it took longer to validate than its record would last";
const REASONS: Readonly<Record<Exclude<ReplayVerdict, "fresh">, string>> = {
  timestamp: "it is a replay or came late: its time is not after that of its key's last command",
  seqNum: "it is a replay or came late: its sequence number is not above that of its key's last command",
  nonce: "it is a replay: its key has used this nonce",
  forgotten: "it may be a replay: a record that recent was dropped for lack of room; raise maxRecords",
};

const OPTIONS = ["gracePeriod", "maxRecords", "recordLifetime", "store", "requireNonce", "maxNonces", "requireSeqNum"];

/** @internal A policy that tells what it was made with, so that a validator can notice options meant for it. */
export interface ReplayPolicy extends ValidationPolicy {
  readonly replayOptions: SignedInterestOptions;
}

/** Adds to `inner` that an Interest, of either format, has a recent time that is later than its key's last. */
export function commandInterestPolicy(inner: ValidationPolicy, options?: CommandInterestOptions): ValidationPolicy {
  checkKeys("commandInterestPolicy()", options);
  const given: SignedInterestOptions | undefined = options;
  for (const key of ["requireNonce", "requireSeqNum"] as const) {
    if (!given?.[key]) continue;
    throw invalidArgument(`commandInterestPolicy() has no option ${key}; use signedInterestPolicy()`);
  }
  return signedInterestPolicy(inner, { ...options, requireNonce: false, requireSeqNum: false });
}

/** As `commandInterestPolicy`, and for v0.3 it also checks the nonce and, if asked, the sequence number. */
export function signedInterestPolicy(inner: ValidationPolicy, options: SignedInterestOptions = {}): ValidationPolicy {
  checkPolicy("inner", inner);
  checkKeys("signedInterestPolicy()", options);
  const { store, gracePeriod = 120_000, recordLifetime = 3_600_000 } = options;
  const grace = Math.max(checkOption("gracePeriod", gracePeriod, -Infinity), 0);
  const maxRecords = countOption("maxRecords", options.maxRecords);
  const maxNonces = countOption("maxNonces", options.maxNonces);
  const keepsRecords = checkOption("recordLifetime", recordLifetime, -Infinity) > 0 && maxRecords > 0;
  // For a request that no validator made.
  const fallback = new MemoryReplayStore();

  async function checkInterest(request: PolicyRequest): Promise<PolicyDecision> {
    const entry = entryFor(request, options, grace);
    if ("action" in entry) return entry;
    if (!keepsRecords) return inner.check(request);

    const records = store ?? request.records ?? fallback;
    const limits: ReplayLimits = { now: request.now ?? request.time, recordLifetime, maxRecords, maxNonces };
    const early = records.peek && (await consult(() => records.peek!(entry, limits)));
    const decision = early ?? (await inner.check(request));
    if (decision.action === "reject") return decision;

    const record = async (): Promise<Refusal | undefined> => {
      // Whoever can hold up a fetch could otherwise keep a copy waiting until the original's record has ended.
      const waited = (request.records?.now() ?? limits.now) - limits.now;
      const age = request.time + waited - entry.timestamp;
      if (age > Math.max(grace, recordLifetime - grace)) return reject(TOOK_TOO_LONG);
      return consult(() => records.record(entry, limits));
    };
    return { ...decision, commit: async () => (await decision.commit?.()) ?? record() };
  }

  const policy: ReplayPolicy = {
    check: (request) => (request.kind === "interest" ? checkInterest(request) : inner.check(request)),
    replayOptions: options,
  };
  return policy;
}

function checkKeys(of: string, options: object | undefined): void {
  const misplaced = { replayStore: "store", requireSequenceNumber: "requireSeqNum" };
  checkOptionKeys(options, { of, known: OPTIONS, misplaced });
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
