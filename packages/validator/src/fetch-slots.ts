import { FaceError } from "@x/packet";

/** Waits until `start` calls back. If the signal comes first, it calls what `start` returned, and rejects. */
export function unlessAborted(signal: AbortSignal | undefined, start: (done: () => void) => () => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new FaceError("ABORTED", "the fetch was cancelled", { cause: signal?.reason }));
    if (signal?.aborted) return fail();
    const onAbort = (): void => {
      cancel();
      fail();
    };
    signal?.addEventListener("abort", onAbort, { once: true });
    const cancel = start(() => {
      signal?.removeEventListener("abort", onAbort);
      resolve();
    });
  });
}

/** Bounds the fetches under way, and those that wait: any packet can name a certificate that does not exist. */
export class FetchSlots {
  readonly #maxWaiting: number;
  readonly #waiting = new Set<() => void>();
  #free: number;

  constructor(maxInFlight: number, maxWaiting: number) {
    this.#free = maxInFlight;
    this.#maxWaiting = maxWaiting;
  }

  async run<Result>(signal: AbortSignal | undefined, task: () => Promise<Result>): Promise<Result> {
    if (this.#free >= 1) this.#free--;
    else await this.#wait(signal);
    try {
      return await task();
    } finally {
      const [next] = this.#waiting;
      if (next && this.#waiting.delete(next)) next();
      else this.#free++;
    }
  }

  async #wait(signal: AbortSignal | undefined): Promise<void> {
    if (this.#waiting.size >= this.#maxWaiting) {
      throw new FaceError("LIMIT_EXCEEDED", "too many certificates are being fetched; try later, or raise maxWaiting");
    }
    await unlessAborted(signal, (done) => {
      this.#waiting.add(done);
      return () => void this.#waiting.delete(done);
    });
  }
}
