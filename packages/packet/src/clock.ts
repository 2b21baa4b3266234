/** Options of `Clock.after`. */
export interface TimerOptions {
  /** True for a timer that no caller is waiting on. It does not keep the process alive. */
  readonly background?: boolean;
}

/** The source of time, which tests replace. Code that sets no timer asks for `now` alone. */
export interface Clock {
  /** Unix milliseconds. */
  now(): number;
  /** Calls back once after `delay` milliseconds. Returns a function that cancels it. */
  after(delay: number, callback: () => void, options?: TimerOptions): () => void;
}

// setTimeout fires at once for any longer delay.
const MAX_DELAY = 0x7fffffff;

/** The real time and timers. */
export const systemClock: Clock = {
  now: () => Date.now(),
  after(delay, callback, options) {
    const timer = setTimeout(callback, Math.min(delay, MAX_DELAY));
    if (options?.background) timer.unref?.();
    return () => clearTimeout(timer);
  },
};

/** Times that follow the clock but never repeat, since a validator refuses a command no later than the last. */
export function timestampSequence(clock: Pick<Clock, "now">): () => number {
  let last = -1;
  return () => (last = Math.max(Math.floor(clock.now()), last + 1));
}
