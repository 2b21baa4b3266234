import { SerialQueue, unlessAborted } from "@x/base";
import type { NacErrorListener } from "@x/nac-core";
import { aborted, asNacError, notify } from "@x/nac-core/internal";
import type { Clock } from "@x/packet";

const RETRY_DELAY = 60_000;

/** Fetches and takes up the KEK. Calls `renewAfter` with the delay until it should be looked at again. */
export type Round = (signal: AbortSignal, renewAfter: (delay: number) => void) => Promise<void>;

/** Runs rounds one at a time, for ever: when asked, when the KEK needs renewing, and a minute after a failure. */
export class KekRounds {
  readonly #round: Round;
  readonly #clock: Clock;
  readonly #onError: NacErrorListener | undefined;
  readonly #queue = new SerialQueue();
  readonly #stop = new AbortController();
  #next: Promise<void> | undefined;
  #running = false;
  #renewal = RETRY_DELAY;
  #cancelTimer: (() => void) | undefined;

  constructor(round: Round, clock: Clock, onError: NacErrorListener | undefined) {
    this.#round = round;
    this.#clock = clock;
    this.#onError = onError;
  }

  /** The outcome of a round that starts after this call. */
  request(): Promise<void> {
    return (this.#next ??= this.#queue.run(() => this.#run()));
  }

  /** Resolves when the rounds that were asked for so far have ended, however they did. */
  settled(): Promise<void> {
    return this.#queue.run(() => undefined);
  }

  /** Starts a round unless one is under way. */
  wake(): void {
    if (!this.#running) this.request().catch(() => undefined);
  }

  close(): void {
    this.#stop.abort();
    this.#cancelTimer?.();
  }

  async #run(): Promise<void> {
    const { signal } = this.#stop;
    this.#next = undefined;
    this.#running = true;
    this.#cancelTimer?.();
    let longest = Infinity;
    try {
      await unlessAborted(
        this.#round(signal, (delay) => (this.#renewal = delay)),
        signal,
        aborted,
      );
    } catch (cause) {
      longest = RETRY_DELAY;
      const error = asNacError(cause);
      if (!signal.aborted) notify(this.#onError, error);
      throw error;
    } finally {
      this.#running = false;
      const delay = Math.min(this.#renewal, longest);
      if (!signal.aborted) this.#cancelTimer = this.#clock.after(delay, () => this.wake(), { background: true });
    }
  }
}
