import { createClient, type RedisClientOptions } from "@redis/client";

/** More commands than this at one time are refused rather than queued. */
const MAX_QUEUED = 10_000;

/** One connection to Redis. Once it has ended, it stays so. */
export class Session {
  readonly #client: ReturnType<typeof createClient>;
  readonly #ready: Promise<unknown>;
  readonly #abort = new AbortController();
  /** How to fail each call that is under way. */
  readonly #calls = new Set<(cause: unknown) => void>();

  constructor(options: RedisClientOptions) {
    this.#client = createClient({
      ...options,
      // A socket that is still connecting is out of the client's reach, but not of this signal's.
      socket: { ...options.socket, signal: this.#abort.signal, connectTimeout: 0 } as RedisClientOptions["socket"],
      // The store has one timeout for connecting and answering.
      commandOptions: { timeout: undefined },
      RESP: 2,
      disableClientInfo: true,
      disableOfflineQueue: true,
      commandsQueueMaxLength: MAX_QUEUED,
    });
    this.#client.on("error", (cause) => this.end(cause));
    this.#ready = this.#client.connect().catch((cause) => this.end(cause));
  }

  get hasEnded(): boolean {
    return this.#abort.signal.aborted;
  }

  send(command: readonly string[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#calls.add(reject);
      void this.#ready
        .then(() => this.#client.sendCommand(command))
        .then(resolve, reject)
        .finally(() => this.#calls.delete(reject));
    });
  }

  end(cause: unknown): void {
    if (this.hasEnded) return;
    for (const reject of this.#calls) reject(cause);
    this.#abort.abort();
    if (this.#client.isOpen) this.#client.destroy();
  }
}
