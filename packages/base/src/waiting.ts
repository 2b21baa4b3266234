/** Makes a package's own error out of a signal's reason. */
export type AbortError = (reason: unknown) => Error;

interface Timers {
  after(delay: number, callback: () => void, options?: { readonly background?: boolean }): () => void;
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
    else signal.addEventListener("abort", onAbort, { once: true });
    void Promise.resolve(work)
      .finally(() => signal.removeEventListener("abort", onAbort))
      .then(resolve, reject);
  });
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
      signal?.removeEventListener("abort", onAbort);
      resolve();
    };
    const onAbort = (): void => {
      cancel();
      end();
    };
    signal?.addEventListener("abort", onAbort);
    const cancel = clock.after(delay, end, options);
  });
}
