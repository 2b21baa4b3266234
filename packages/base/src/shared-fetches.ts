import { unlessAborted, type AbortError } from "./waiting.js";

interface Flight<Result> {
  readonly result: Promise<Result>;
  readonly controller: AbortController;
  waiting: number;
}

/** Lets all the callers that need one thing at one time share one fetch of it. It remembers no result. */
export class SharedFetches<Result> {
  readonly #flights = new Map<string, Flight<Result>>();
  readonly #toError: AbortError;

  constructor(toError: AbortError = (reason) => reason as Error) {
    this.#toError = toError;
  }

  /** How many fetches are under way. */
  get size(): number {
    return this.#flights.size;
  }

  has(key: string): boolean {
    return this.#flights.has(key);
  }

  /**
   * Joins the fetch of `key`, or begins one with `start`. `signal` ends this caller's wait; the fetch itself is
   * aborted when nobody waits for it.
   */
  async fetch(key: string, start: (signal: AbortSignal) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    if (signal?.aborted) throw this.#toError(signal.reason);
    const flight = this.#flights.get(key) ?? this.#begin(key, start);
    flight.waiting++;
    try {
      return await unlessAborted(flight.result, signal, this.#toError);
    } finally {
      if (--flight.waiting === 0 && signal?.aborted) {
        this.#forget(key, flight);
        flight.controller.abort(signal.reason);
      }
    }
  }

  /** Ends every fetch and every wait for one, even where `start` ignores its signal. */
  abortAll(reason?: unknown): void {
    const flights = [...this.#flights.values()];
    this.#flights.clear();
    for (const { controller } of flights) controller.abort(reason);
  }

  #begin(key: string, start: (signal: AbortSignal) => Promise<Result>): Flight<Result> {
    const controller = new AbortController();
    const work = unlessAborted(start(controller.signal), controller.signal, this.#toError);
    const flight: Flight<Result> = { result: work.finally(() => this.#forget(key, flight)), controller, waiting: 0 };
    this.#flights.set(key, flight);
    return flight;
  }

  #forget(key: string, flight: Flight<Result>): void {
    if (this.#flights.get(key) === flight) this.#flights.delete(key);
  }
}
