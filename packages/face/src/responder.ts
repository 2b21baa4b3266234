import type { Clock, Interest } from "@x/packet";
import type { HandlerTable } from "./handler-table.js";
import { encodeAnswer, encodeNack } from "./lp-packet.js";

const CONGESTION = 50;
/** The sender chooses the lifetime, and must not be able to hold a place for longer than this. */
const LONGEST_HOLD = 60_000;

/** For the Interests that are being answered, together with the answers that wait to be sent. */
const MAX_BYTES = 64 * 1024 * 1024;

interface Job {
  readonly deadline: number;
  bytes: number;
}

/** Has Interests answered, and bounds the work: an Interest holds a place until its answer has been sent. */
export class Responder {
  readonly #handlers: HandlerTable;
  readonly #clock: Pick<Clock, "now">;
  readonly #capacity: number;
  readonly #onAnswer: () => void;
  readonly #jobs = new Set<Job>();
  readonly #answers = new Map<Job, Uint8Array>();
  #bytes = 0;
  #nextSweep = -Infinity;

  constructor(handlers: HandlerTable, clock: Pick<Clock, "now">, capacity: number, onAnswer: () => void) {
    [this.#handlers, this.#clock, this.#capacity, this.#onAnswer] = [handlers, clock, capacity, onAnswer];
  }

  /** Returns a Nack to send if there is no room for the Interest. */
  accept(interest: Interest, pitToken: Uint8Array | undefined): Uint8Array | undefined {
    const candidates = this.#handlers.candidatesFor(interest);
    if (candidates.length === 0) return undefined;
    const now = this.#clock.now();
    const job = { deadline: now + Math.min(interest.lifetime, LONGEST_HOLD), bytes: weightOf(interest) };
    if (!this.#hasRoomFor(job) && now >= this.#nextSweep) this.#sweep(now);
    if (!this.#hasRoomFor(job)) return encodeNack(interest, CONGESTION, pitToken);

    this.#jobs.add(job);
    this.#bytes += job.bytes;
    this.#nextSweep = Math.min(this.#nextSweep, job.deadline);
    void this.#handlers.answer(interest, candidates).then((data) => {
      if (!data || !this.#jobs.has(job)) return this.#end(job);
      const answer = encodeAnswer(data, pitToken);
      this.#bytes += answer.length;
      job.bytes += answer.length;
      this.#answers.set(job, answer);
      this.#onAnswer();
      // An answer that could not leave at once, and has no room to wait in, is lost as on a congested link.
      if (this.#bytes > MAX_BYTES) this.#end(job);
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
    this.#bytes = 0;
  }

  #hasRoomFor({ bytes }: Job): boolean {
    return this.#jobs.size < this.#capacity && this.#bytes + bytes <= MAX_BYTES;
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
    if (this.#jobs.delete(job)) this.#bytes -= job.bytes;
    this.#answers.delete(job);
  }
}

/** Roughly the memory that a decoded Interest takes. Names of many tiny components take far more than their bytes. */
function weightOf({ wire, name, forwardingHint }: Interest): number {
  return forwardingHint.reduce((sum, hint) => sum + 300 + 12 * hint.length, 1000 + wire.length + 12 * name.length);
}
