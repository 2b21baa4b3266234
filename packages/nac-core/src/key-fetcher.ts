import { codeOf, messageOf, pause, unlessAborted } from "@x/base";
import { Interest, systemClock, type AbortOptions, type Clock, type Data, type Face } from "@x/packet";
import type { InterestFields } from "@x/packet";
import { NacError, aborted, type KeyKind } from "./errors.js";
import { checkGiven, checkRange } from "./options.js";

const TRIES = 3;
const DELAY_AFTER_NACK = 1000;

const TIMEOUT_HINTS: Readonly<Record<KeyKind, string>> = {
  KEK: "is the access manager running?",
  KDK: "the key is not a member's, or the access manager is not running",
  CK: "the producer is not running, has no KEK yet, or has lost its store",
};

/** What access control needs of a `Validator`. */
export interface DataValidator {
  /** Rejects unless the packet is authentic and its signer may use its name. */
  validate(data: Data, options?: AbortOptions): Promise<unknown>;
}

/** How the encryptor and the decryptor fetch keys. */
export interface KeyFetchOptions {
  /** The network. Give each role its own face: a forwarder never sends an Interest back to where it came from. */
  readonly face: Face;
  /** Decides who may publish keys. Whoever it lets sign a KEK can read what is encrypted under it. */
  readonly validator: DataValidator;
  /** How long each of the three tries waits, in milliseconds. Default 4,000. */
  readonly interestLifetime?: number | undefined;
  /** The source of time and timers. Default the system's. */
  readonly clock?: Clock | undefined;
}

export const KEY_FETCH_OPTIONS = ["face", "validator", "interestLifetime", "clock"];

/** Fetches key packets, and returns only those that answer the question and are trusted. */
export class KeyFetcher {
  readonly #face: Face;
  readonly #validator: DataValidator;
  readonly #lifetime: number;
  readonly #clock: Clock;

  constructor(options: KeyFetchOptions) {
    checkGiven(options, "face", "validator");
    this.#face = options.face;
    this.#validator = options.validator;
    this.#lifetime = checkRange("interestLifetime", options.interestLifetime ?? 4000, 1);
    this.#clock = options.clock ?? systemClock;
  }

  /** `ask` is called for each try. */
  async fetch(kind: KeyKind, ask: () => InterestFields, signal: AbortSignal): Promise<Data> {
    for (let tried = 1; ; tried++) {
      if (signal.aborted) throw aborted(signal.reason);
      const interest = Interest.create({ ...ask(), lifetime: this.#lifetime });
      let data: Data;
      try {
        data = await this.#face.express(interest, { signal });
      } catch (cause) {
        if (signal.aborted) throw aborted(signal.reason);
        const code = codeOf(cause);
        if (tried === TRIES || code === "FACE_CLOSED") throw notFetched(kind, interest, cause);
        if (code !== "TIMEOUT") await pause(this.#clock, DELAY_AFTER_NACK, signal);
        continue;
      }
      if (!interest.matches(data)) throw invalidName(kind, data, interest.name.toString());
      await this.validate(kind, data, signal);
      return data;
    }
  }

  async validate(kind: KeyKind, data: Data, signal: AbortSignal): Promise<void> {
    try {
      await demandValid(this.#validator, data, signal);
    } catch (cause) {
      if (signal.aborted) throw aborted(signal.reason);
      const message = `the ${kind} ${data.name.toString()} is not trusted, and was not used: ${messageOf(cause)}`;
      throw new NacError(`${kind}_NOT_TRUSTED`, message, { cause });
    }
  }
}

/** Rejects as the validator does, and when the signal aborts even if the validator ignores it. */
export async function demandValid(validator: DataValidator, data: Data, signal?: AbortSignal): Promise<void> {
  const answer = await unlessAborted(validator.validate(data, { signal }), signal, aborted);
  // A validator of another library may answer rather than reject.
  if (answer === false) throw new Error("the validator refused it");
}

export function invalidName(kind: KeyKind, data: Data, expected: string): NacError {
  return new NacError(`${kind}_INVALID_NAME`, `expected the ${kind} ${expected}, but got ${data.name.toString()}`);
}

export function malformedKey(kind: KeyKind, data: Data, cause: unknown): NacError {
  const message = `${data.name.toString()} holds no usable ${kind}: ${messageOf(cause)}`;
  return new NacError(`${kind}_MALFORMED`, message, { cause });
}

function notFetched(kind: KeyKind, interest: Interest, cause: unknown): NacError {
  const what = `the ${kind} ${interest.name.toString()}`;
  return codeOf(cause) === "TIMEOUT"
    ? new NacError(`${kind}_RETRIEVAL_TIMEOUT`, `${what} did not come in ${TRIES} tries: ${TIMEOUT_HINTS[kind]}`, {
        cause,
      })
    : new NacError(`${kind}_RETRIEVAL_FAILURE`, `${what} could not be fetched: ${messageOf(cause)}`, { cause });
}
