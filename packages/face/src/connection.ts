import type { Clock, FaceError } from "@x/packet";
import { aborted, type ErrorListener } from "./errors.js";
import { linkFailure, type Dial, type Link } from "./link.js";
import { LpDecoder, type Received } from "./lp-packet.js";

export interface ConnectionEvents {
  /** It has connected again after a loss. */
  restored(): void;
  writable(): void;
  received(received: Received): void;
  lost(error: FaceError): void;
  /** Whether the process has a reason to stay for the next attempt. */
  isNeeded(): boolean;
  readonly report: ErrorListener;
}

export interface ConnectionOptions {
  readonly dial: Dial;
  readonly label: string;
  readonly clock: Clock;
  readonly connectTimeout: number;
}

const FIRST_PAUSE = 100;
const LONGEST_PAUSE = 5000;

/** The pause before the next attempt, in milliseconds, after this many have failed in a row. */
export function pauseAfter(failures: number): number {
  return Math.min(FIRST_PAUSE * 2 ** (failures - 1), LONGEST_PAUSE);
}

/** Keeps one link to a forwarder up, from `open` until `close`. */
export class Connection {
  readonly #options: ConnectionOptions;
  readonly #events: ConnectionEvents;
  /** Events of any other link are stale. */
  #link: Link | undefined;
  #openedAt: number | undefined;
  #cancelTimer: (() => void) | undefined;
  #first: { resolve(): void; reject(error: FaceError): void } | undefined;
  #failures = 0;
  #problem: FaceError | undefined;
  #closed = false;

  constructor(options: ConnectionOptions, events: ConnectionEvents) {
    this.#options = options;
    this.#events = events;
  }

  get isOpen(): boolean {
    return this.#openedAt !== undefined;
  }

  get isWritable(): boolean {
    return this.#link?.isWritable ?? false;
  }

  /** Why nothing can be sent now. */
  get obstacle(): string {
    return this.#problem?.message ?? `the forwarder at ${this.#options.label} is not reading fast enough`;
  }

  /** Only the first attempt is not repeated: a wrong address should be an error, not a wait. */
  async open(signal: AbortSignal | undefined): Promise<void> {
    const abort = (): void => this.#first?.reject(aborted(`connecting to ${this.#options.label}`, signal!));
    signal?.addEventListener("abort", abort);
    try {
      await new Promise<void>((resolve, reject) => {
        this.#first = { resolve, reject };
        if (signal?.aborted) abort();
        else this.#attempt();
      });
    } catch (error) {
      await this.close();
      throw error;
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  }

  /** Ask `isWritable` first. */
  send(frame: Uint8Array): void {
    this.#link?.send(frame);
  }

  /** Call when `isNeeded` has changed. */
  reconsider(): void {
    if (!this.#link && !this.#closed) this.#pause();
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#detach()?.close();
  }

  #attempt(): void {
    const { dial, label, clock, connectTimeout } = this.#options;
    const decoder = new LpDecoder();
    try {
      const link: Link = dial({
        writable: () => link === this.#link && this.#onWritable(),
        frame: (frame) => link === this.#link && this.#onFrame(decoder, frame),
        closed: (error) => link === this.#link && this.#fail(error),
      });
      this.#link = link;
    } catch (cause) {
      return this.#fail(linkFailure(label, false, cause));
    }
    this.#cancelTimer = clock.after(connectTimeout, () => {
      this.#fail(linkFailure(label, false, new Error(`no answer within ${connectTimeout} ms`)));
    });
  }

  #onWritable(): void {
    if (!this.isOpen) {
      this.#cancelTimer?.();
      this.#openedAt = this.#options.clock.now();
      this.#problem = undefined;
      if (this.#first) this.#first.resolve();
      else this.#events.restored();
      this.#first = undefined;
    }
    this.#events.writable();
  }

  /** Any host can have a bad packet relayed to us, so one that is framed well costs only itself. */
  #onFrame(decoder: LpDecoder, frame: Uint8Array): void {
    let received: Received | undefined;
    try {
      received = decoder.decode(frame);
    } catch (error) {
      this.#events.report(error as FaceError);
    }
    if (received) this.#events.received(received);
  }

  #fail(error: FaceError): void {
    const openedAt = this.#openedAt;
    void this.#detach()?.close();
    if (this.#first) return this.#first.reject(error);
    // A peer that accepts and hangs up at once must not be called in a tight loop.
    const wasSteady = openedAt !== undefined && this.#options.clock.now() - openedAt >= LONGEST_PAUSE;
    this.#failures = wasSteady ? 1 : this.#failures + 1;
    const isNews = error.message !== this.#problem?.message;
    this.#problem = error;
    this.#pause();
    if (openedAt !== undefined) this.#events.lost(error);
    if (isNews) this.#events.report(error);
  }

  #pause(): void {
    this.#cancelTimer?.();
    const background = !this.#events.isNeeded();
    this.#cancelTimer = this.#options.clock.after(pauseAfter(this.#failures), () => this.#attempt(), { background });
  }

  #detach(): Link | undefined {
    const link = this.#link;
    this.#cancelTimer?.();
    this.#link = this.#openedAt = this.#cancelTimer = undefined;
    return link;
  }
}
