import { unlessAborted, whenAborted } from "@x/base";
import { aborted, type NacError } from "./errors.js";

/** The calls of a role that wait for something, so that closing the role can end them. */
export class CallsUnderWay {
  readonly #calls = new Set<AbortController>();

  /** Runs `work` with a signal that the caller's `signal` and `end` both abort, and rejects as soon as either does. */
  async run<Result>(signal: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    if (signal?.aborted) throw aborted(signal.reason);
    const call = new AbortController();
    const stopListening = signal && whenAborted(signal, () => call.abort(aborted(signal.reason)));
    this.#calls.add(call);
    try {
      return await unlessAborted(work(call.signal), call.signal);
    } finally {
      this.#calls.delete(call);
      stopListening?.();
    }
  }

  /** Rejects every call with this error. */
  end(error: NacError): void {
    for (const call of this.#calls) call.abort(error);
  }
}
