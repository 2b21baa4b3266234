import { ErrorReply, createClient, type RedisClientOptions } from "@redis/client";
import { INFO_COMMAND } from "./server-check.js";

/** More commands than this at one time are refused rather than queued. Each is of a fixed size, about 2 KiB. */
const MAX_QUEUED = 10_000;

/** One connection to Redis. Once it has ended, it stays so. */
export class Session {
  readonly #client: ReturnType<typeof createClient>;
  /** Commands wait for this, and so are sent in the order of their calls. It never rejects. */
  #ready: Promise<unknown>;
  #tellsInfo = true;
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
    });
    this.#client.on("error", (cause) => this.end(cause));
    this.#ready = this.#client.connect().catch((cause) => this.end(cause));
  }

  get hasEnded(): boolean {
    return this.#abort.signal.aborted;
  }

  /** Holds later commands back until `check` has seen the server's INFO, and ends the session if it throws. */
  inspect(check: (info: string) => void): void {
    if (!this.#tellsInfo) return;
    this.#ready = this.#ready
      .then(async () => check(await this.#client.sendCommand<string>(INFO_COMMAND)))
      .catch((cause) => {
        // The store can work without the right to INFO.
        if (cause instanceof ErrorReply && /^(?:NOPERM|ERR)\b/.test(cause.message)) this.#tellsInfo = false;
        else this.end(cause);
      });
  }

  send(command: readonly string[]): Promise<unknown> {
    if (this.#calls.size >= MAX_QUEUED) return Promise.reject(new Error(`${MAX_QUEUED} commands are waiting already`));
    return new Promise((resolve, reject) => {
      this.#calls.add(reject);
      void this.#ready
        .then(() => this.#client.sendCommand(command))
        .then(resolve, (cause: Error) => {
          reject(cause);
          // A server that refuses may have been demoted, and only a new connection follows its address to the next.
          // WRONGTYPE concerns one key, whose commands must not end those of others.
          if (cause instanceof ErrorReply && !cause.message.includes("WRONGTYPE")) this.end(cause);
        })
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
