import { invalidArgument } from "./errors.js";

/** Options for work on a stream of packets. */
export interface BatchOptions {
  /** How many packets are in work at once, and so how far the input is read ahead. Default 128. */
  readonly concurrency?: number | undefined;
}

/**
 * Runs `work` on each input with a bound on how many are under way, and yields each outcome in the input's order.
 * A finished outcome is yielded without waiting for more input. If the input fails, what was under way comes first.
 */
export async function* settleInOrder<Input, Output>(
  inputs: Iterable<Input> | AsyncIterable<Input>,
  work: (input: Input) => Promise<Output>,
  { concurrency = 128 }: BatchOptions = {},
): AsyncGenerator<PromiseSettledResult<Output>, void, undefined> {
  if (!Number.isInteger(concurrency) || concurrency < 1) {
    throw invalidArgument(`concurrency must be a whole number from 1 up, not ${concurrency}`);
  }
  const window: Promise<PromiseSettledResult<Output>>[] = [];
  let stopped = false;
  let ended: { error: unknown } | true | undefined;
  let wakeConsumer: (() => void) | undefined;
  let wakeReader: (() => void) | undefined;

  const start = (input: Input): Promise<void> | undefined => {
    window.push(work(input).then(fulfilled, rejected));
    wakeConsumer?.();
    return window.length < concurrency ? undefined : new Promise((resolve) => (wakeReader = resolve));
  };
  const read = async (): Promise<void> => {
    try {
      for await (const input of inputs) {
        if (stopped) break;
        const full = start(input);
        if (full) await full;
        if (stopped) break;
      }
      ended = true;
    } catch (error) {
      ended = { error };
    }
    wakeConsumer?.();
  };
  void read();

  try {
    for (let count = 1; window.length > 0 || !ended;) {
      if (window.length === 0) {
        await new Promise<void>((resolve) => (wakeConsumer = resolve));
        continue;
      }
      const outcome = await window[0]!;
      void window.shift();
      wakeReader?.();
      yield outcome;
      // Work that never waits, such as digests or refusals, would otherwise starve timers and sockets.
      if (count++ % 256 === 0) await nextTurn();
    }
    if (ended !== true) throw ended.error;
  } finally {
    stopped = true;
    wakeReader?.();
  }
}

const fulfilled = <Value>(value: Value): PromiseFulfilledResult<Value> => ({ status: "fulfilled", value });
const rejected = (reason: unknown): PromiseRejectedResult => ({ status: "rejected", reason });

function nextTurn(): Promise<void> {
  return new Promise((resolve) => (typeof setImmediate === "function" ? setImmediate(resolve) : setTimeout(resolve)));
}
