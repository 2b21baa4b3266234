import { ByteCache, SharedFetches, messageOf, toHex } from "@x/base";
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

interface Good {
  readonly goodAt: number;
  askedAt: number;
}

interface Failure {
  readonly message: string;
  readonly failedAt: number;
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
    const hasJustFailed = failure !== undefined && Math.abs(clock.now() - failure.failedAt) < FAILURE_LIFETIME;
    if (failure && acceptsSilence) {
      if (!hasJustFailed) this.#askInBackground(key, question);
      return false;
    }
    if (hasJustFailed) throw new RevocationError("NO_REVOCATION_ANSWER", failure.message);
    try {
      return await this.#questions.fetch(key, (stop) => this.#ask(key, question, stop), signal);
    } catch (error) {
      if (acceptsSilence && isSilence(error)) return false;
      throw error;
    }
  }

  #askInBackground(key: string, question: Question): void {
    if (this.#questions.has(key)) return;
    // No packet waits for this. `onError` hears of a failure, and the answer in hand lapses in its own time.
    this.#questions.fetch(key, (stop) => this.#ask(key, question, stop)).catch(() => undefined);
  }

  async #ask(key: string, question: Question, signal: AbortSignal): Promise<Revoked | false> {
    const { maxAge, onError, clock } = this.#settings;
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
        this.#failures.set(key, { message, failedAt: clock.now() }, 2 * message.length, clock.now() + maxAge);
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
