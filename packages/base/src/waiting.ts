/** Makes a package's own error out of a signal's reason. */
export type AbortError = (reason: unknown) => Error;

interface Timers {
  after(delay: number, callback: () => void, options?: { readonly background?: boolean }): () => void;
}

/** Those who wait on each signal. They share one listener, because Node warns from the eleventh on. */
const waiters = new WeakMap<AbortSignal, Set<() => void>>();

function wakeWaiters(this: AbortSignal): void {
  for (const wake of waiters.get(this) ?? []) wake();
  waiters.delete(this);
}

/** Calls `wake` when the signal aborts, unless the function that it returns is called first. */
export function whenAborted(signal: AbortSignal, wake: () => void): () => void {
  const waiting = waiters.get(signal) ?? new Set();
  if (waiting.size === 0) signal.addEventListener("abort", wakeWaiters, { once: true });
  waiters.set(signal, waiting.add(wake));
  return () => {
    if (waiting.delete(wake) && waiting.size === 0) signal.removeEventListener("abort", wakeWaiters);
  };
}

/**
 * Settles as `work` does, or rejects as soon as the signal aborts: with its reason, or with what `toError` makes of
 * it. The work itself goes on.
 */
export function unlessAborted<Result>(
  work: PromiseLike<Result> | Result,
  signal: AbortSignal | undefined,
  toError: AbortError = (reason) => reason as Error,
): Promise<Result> {
  if (!signal) return Promise.resolve(work);
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(toError(signal.reason));
    if (signal.aborted) onAbort();
    const stopListening = signal.aborted ? undefined : whenAborted(signal, onAbort);
    void Promise.resolve(work).finally(stopListening).then(resolve, reject);
  });
}

/** Whether a hook's answer has to be awaited. On the per-packet path, a needless await costs more than the hook. */
export function isPending<Result>(answer: Result | PromiseLike<Result>): answer is PromiseLike<Result> {
  return typeof (answer as Partial<PromiseLike<Result>> | null | undefined)?.then === "function";
}

/** Resolves after the delay, or as soon as the signal aborts. It never rejects, so look at the signal afterwards. */
export function pause(
  clock: Timers,
  delay: number,
  signal?: AbortSignal,
  options?: { readonly background?: boolean },
): Promise<void> {
  if (signal?.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const end = (): void => {
      stopListening?.();
      resolve();
    };
    const onAbort = (): void => {
      cancel();
      end();
    };
    const stopListening = signal && whenAborted(signal, onAbort);
    const cancel = clock.after(delay, end, options);
  });
}
