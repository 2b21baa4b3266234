import { unlessAborted } from "@x/base";
import { FaceError, type Name } from "@x/packet";

/** What the names of the waiting fetches may take. A thousand usual ones take a small part of it. */
const MAX_WAITING_BYTES = 16 * 2 ** 20;

export function cancelled(cause: unknown): FaceError {
  return new FaceError("ABORTED", "the fetch was cancelled", { cause });
}

/** Bounds the fetches under way, and those that wait: any packet can name a certificate that does not exist. */
export class FetchSlots {
  readonly #maxWaiting: number;
  readonly #waiting = new Set<() => void>();
  #waitingBytes = 0;
  #free: number;

  constructor(maxInFlight: number, maxWaiting: number) {
    this.#free = maxInFlight;
    this.#maxWaiting = maxWaiting;
  }

  async run<Result>(name: Name, signal: AbortSignal | undefined, task: () => Promise<Result>): Promise<Result> {
    if (this.#free >= 1) this.#free--;
    else await this.#wait(name, signal);
    try {
      return await task();
    } finally {
      this.#passOn();
    }
  }

  async #wait(name: Name, signal: AbortSignal | undefined): Promise<void> {
    // A waiting validation holds the name several times over, each with the offsets of its components.
    const bytes = 4 * (name.value.length + 8 * name.length);
    if (this.#waiting.size >= this.#maxWaiting) {
      throw new FaceError("LIMIT_EXCEEDED", "too many certificates are being fetched; try later, or raise maxWaiting");
    }
    if (this.#waitingBytes + bytes > MAX_WAITING_BYTES) {
      throw new FaceError("LIMIT_EXCEEDED", "too many certificates with long names are being fetched; try later");
    }
    let admit!: () => void;
    const admitted = new Promise<void>((resolve) => (admit = resolve));
    this.#waiting.add(admit);
    this.#waitingBytes += bytes;
    try {
      await unlessAborted(admitted, signal, cancelled);
    } catch (error) {
      // It may have been given a slot in the same moment.
      if (!this.#waiting.delete(admit)) this.#passOn();
      throw error;
    } finally {
      this.#waitingBytes -= bytes;
    }
  }

  #passOn(): void {
    const [next] = this.#waiting;
    if (next && this.#waiting.delete(next)) next();
    else this.#free++;
  }
}
