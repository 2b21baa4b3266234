import type { Clock, Interest } from "@x/packet";
import type { HandlerTable } from "./handler-table.js";
import { encodeAnswer, encodeNack } from "./lp-packet.js";

const CONGESTION = 50;
/** The sender chooses the lifetime, and must not be able to hold a place for longer than this. */
const LONGEST_HOLD = 60_000;

interface Job {
  readonly deadline: number;
}

/** Has Interests answered, and bounds the work: an Interest holds a place until its answer has been sent. */
export class Responder {
  readonly #handlers: HandlerTable;
  readonly #clock: Pick<Clock, "now">;
  readonly #capacity: number;
  readonly #onAnswer: () => void;
  readonly #jobs = new Set<Job>();
  readonly #answers = new Map<Job, Uint8Array>();
  #nextSweep = -Infinity;

  constructor(handlers: HandlerTable, clock: Pick<Clock, "now">, capacity: number, onAnswer: () => void) {
    [this.#handlers, this.#clock, this.#capacity, this.#onAnswer] = [handlers, clock, capacity, onAnswer];
  }

  /** Returns a Nack to send if there is no room for the Interest. */
  accept(interest: Interest, pitToken: Uint8Array | undefined): Uint8Array | undefined {
    const candidates = this.#handlers.match(interest.name);
    if (candidates.length === 0) return undefined;
    const now = this.#clock.now();
    if (this.#jobs.size >= this.#capacity && now >= this.#nextSweep) this.#sweep(now);
    if (this.#jobs.size >= this.#capacity) return encodeNack(interest, CONGESTION, pitToken);

    const job = { deadline: now + Math.min(interest.lifetime, LONGEST_HOLD) };
    this.#jobs.add(job);
    this.#nextSweep = Math.min(this.#nextSweep, job.deadline);
    void this.#handlers.answer(interest, candidates).then((data) => {
      if (!data || !this.#jobs.has(job)) return this.#end(job);
      this.#answers.set(job, encodeAnswer(data, pitToken));
      this.#onAnswer();
    });
    return undefined;
  }

  /** The answer that has waited longest to be sent. */
  takeAnswer(): Uint8Array | undefined {
    const [entry] = this.#answers;
    if (entry) this.#end(entry[0]);
    return entry?.[1];
  }

  /** A PIT token means nothing, or something else, on the next connection. */
  clear(): void {
    this.#jobs.clear();
    this.#answers.clear();
  }

  /** Frees the places of handlers that hang. */
  #sweep(now: number): void {
    this.#nextSweep = Infinity;
    for (const job of this.#jobs) {
      if (job.deadline <= now) this.#end(job);
      else this.#nextSweep = Math.min(this.#nextSweep, job.deadline);
    }
  }

  #end(job: Job): void {
    this.#jobs.delete(job);
    this.#answers.delete(job);
  }
}
