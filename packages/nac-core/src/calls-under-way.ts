import { unlessAborted } from "@x/base";
import { aborted, type NacError } from "./errors.js";

/** The calls of a role that wait for something, so that closing the role can end them. */
export class CallsUnderWay {
  // One controller for each call: Node warns of many listeners on one signal.
  readonly #calls = new Set<AbortController>();

  /** Runs `work` with a signal that the caller's `signal` and `end` both abort, and rejects as soon as either does. */
  async run<Result>(signal: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    if (signal?.aborted) throw aborted(signal.reason);
    const call = new AbortController();
    const cancel = (): void => call.abort(aborted(signal!.reason));
    signal?.addEventListener("abort", cancel);
    this.#calls.add(call);
    try {
      return await unlessAborted(work(call.signal), call.signal);
    } finally {
      this.#calls.delete(call);
      signal?.removeEventListener("abort", cancel);
    }
  }

  /** Rejects every call with this error. */
  end(error: NacError): void {
    for (const call of this.#calls) call.abort(error);
  }
}
