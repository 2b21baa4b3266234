import { ByteCache, SharedFetches, messageOf, toHex, unlessAborted } from "@x/base";
import { sha256 } from "@x/crypto";
import type { Certificate, Face } from "@x/packet";
import { MAX_CLOCK_SKEW } from "../content.js";
import { RevocationError } from "../errors.js";
import { weightOf, type RevocationRecord } from "../record.js";
import { verdictOf, type Revoked } from "../verdict.js";
import type { Settings } from "./options.js";
import { ask, type Question } from "./question.js";

/** For each of the three caches: 10,000 certificates or more. Whatever is evicted is asked about again. */
const CACHE_BYTES = 32 * 2 ** 20;
/** For the questions under way, about 7,000. */
const PENDING_BYTES = 32 * 2 ** 20;
const QUESTION_OVERHEAD = 4000;
/** How long a failure stands for an answer, so that each packet does not wait out the same timeouts. */
const FAILURE_LIFETIME = 1000;
/** How long packets wait for an issuer that did not answer the last question. */
const PATIENCE = 1000;
/** How long that is remembered at least, since a short `maxAge` would end before the next question does. */
const FAILURE_MEMORY = 60_000;

interface Good {
  readonly goodAt: number;
  askedAt: number;
}

interface Failure {
  readonly message: string;
  readonly failedAt: number;
  /** While the issuer is being asked again: its answer, or undefined once patience has run out. */
  retry?: Promise<Revoked | false | undefined> | undefined;
}

/** What issuers have said of their certificates, kept up to date by the traffic that needs it. */
export class Answers {
  readonly #face: Pick<Face, "express">;
  readonly #settings: Settings;
  // Apart, so that no number of good certificates or of failures evicts a revocation.
  readonly #revoked = new ByteCache<RevocationRecord>({ maxBytes: CACHE_BYTES });
  readonly #good = new ByteCache<Good>({ maxBytes: CACHE_BYTES });
  readonly #failures = new ByteCache<Failure>({ maxBytes: CACHE_BYTES });
  readonly #questions = new SharedFetches<Revoked | false>();
  readonly #keys = new WeakMap<Certificate, { readonly issuer: Certificate; readonly key: string }>();
  #pendingBytes = 0;
  #sweptAt = -Infinity;

  constructor(face: Pick<Face, "express">, settings: Settings) {
    this.#face = face;
    this.#settings = settings;
  }

  /** Answers at once where it can, since that is nearly every packet. */
  check(question: Question, signal: AbortSignal | undefined): Revoked | false | Promise<Revoked | false> {
    const key = this.#keyOf(question);
    const { maxAge, clock } = this.#settings;
    const now = clock.now();
    const record = this.#revoked.get(key);
    if (record) return verdictOf(record, now);

    const good = this.#good.get(key, now);
    // An answer from the future shows that the clock was set back.
    if (!good || good.goodAt > now + MAX_CLOCK_SKEW) return this.#withoutAnswer(key, question, signal);
    if (now - good.goodAt >= maxAge / 2 && Math.abs(now - good.askedAt) >= maxAge / 20) {
      good.askedAt = now;
      this.#askInBackground(key, question);
    }
    return false;
  }

  async #withoutAnswer(key: string, question: Question, signal: AbortSignal | undefined): Promise<Revoked | false> {
    const { acceptsSilence, clock } = this.#settings;
    const failure = this.#failures.get(key, clock.now());
    if (failure) return this.#afterFailure(key, question, failure, signal);
    try {
      return await this.#questions.fetch(key, (stop) => this.#ask(key, question, stop), signal);
    } catch (error) {
      if (acceptsSilence && isSilence(error)) return false;
      throw error;
    }
  }

  /** The issuer is probably still away, so no packet sits through all the tries again. */
  async #afterFailure(
    key: string,
    question: Question,
    failure: Failure,
    signal: AbortSignal | undefined,
  ): Promise<Revoked | false> {
    const { acceptsSilence, clock } = this.#settings;
    const isDue = Math.abs(clock.now() - failure.failedAt) >= FAILURE_LIFETIME;
    if (acceptsSilence) {
      if (isDue) this.#askInBackground(key, question);
      return false;
    }
    if (isDue) {
      const answer = await unlessAborted((failure.retry ??= this.#retry(key, question, failure)), signal);
      if (answer !== undefined) return answer;
    }
    throw new RevocationError("NO_REVOCATION_ANSWER", failure.message);
  }

  /** The question goes on when patience has run out, so a slow answer serves later packets. */
  #retry(key: string, question: Question, failure: Failure): Promise<Revoked | false | undefined> {
    return new Promise((resolve, reject) => {
      const cancel = this.#settings.clock.after(PATIENCE, () => resolve(undefined));
      const asking = this.#questions.fetch(key, (stop) => this.#ask(key, question, stop));
      void asking.then(resolve, reject).finally(() => {
        cancel();
        failure.retry = undefined;
      });
    });
  }

  #askInBackground(key: string, question: Question): void {
    if (this.#questions.has(key)) return;
    // No packet waits for this. `onError` hears of a failure, and the answer in hand lapses in its own time.
    this.#questions.fetch(key, (stop) => this.#ask(key, question, stop)).catch(() => undefined);
  }

  async #ask(key: string, question: Question, signal: AbortSignal): Promise<Revoked | false> {
    const { maxAge, acceptsSilence, onError, clock } = this.#settings;
    const bytes = question.certificate.wire.length + question.issuer.wire.length + QUESTION_OVERHEAD;
    if (this.#pendingBytes + bytes > PENDING_BYTES) {
      throw new RevocationError(
        "LIMIT_EXCEEDED",
        `${this.#questions.size} questions are waiting for an answer already`,
      );
    }
    this.#sweep(clock.now());
    this.#pendingBytes += bytes;
    try {
      const answer = await ask(this.#face, question, this.#settings, signal);
      this.#failures.delete(key);
      if ("goodAt" in answer) {
        // A replayed statement must not displace a later one.
        const goodAt = Math.max(answer.goodAt, Math.min(this.#good.get(key)?.goodAt ?? 0, clock.now()));
        this.#good.set(key, { goodAt, askedAt: clock.now() }, 0, goodAt + maxAge);
        return false;
      }
      this.#good.delete(key);
      this.#revoked.set(key, answer.record, weightOf(answer.record));
      return verdictOf(answer.record, clock.now());
    } catch (error) {
      if (isSilence(error)) {
        const message = messageOf(error);
        const failedAt = clock.now();
        // Where a failure lets packets pass, it must not outlast `maxAge`.
        const kept = acceptsSilence ? maxAge : Math.max(maxAge, FAILURE_MEMORY);
        this.#failures.set(key, { message, failedAt }, 2 * message.length, failedAt + kept);
      }
      if (error instanceof RevocationError) onError(error);
      throw error;
    } finally {
      this.#pendingBytes -= bytes;
    }
  }

  /** An answer holds for one name, one public key and one issuer's key. */
  #keyOf({ certificate, issuer }: Question): string {
    const known = this.#keys.get(certificate);
    if (known?.issuer === issuer) return known.key;
    const key = [certificate.name.value, certificate.content, issuer.content]
      .map((part) => toHex(sha256(part)))
      .join("");
    this.#keys.set(certificate, { issuer, key });
    return key;
  }

  #sweep(now: number): void {
    if (Math.abs(now - this.#sweptAt) < this.#settings.maxAge) return;
    this.#good.dropExpired(now);
    this.#failures.dropExpired(now);
    this.#sweptAt = now;
  }
}

function isSilence(error: unknown): boolean {
  return error instanceof RevocationError && error.code === "NO_REVOCATION_ANSWER";
}
