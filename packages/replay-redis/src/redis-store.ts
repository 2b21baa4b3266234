import type { RedisClientOptions } from "@redis/client";
import { escapeControls, messageOf } from "@x/base";
import { systemClock, type Clock } from "@x/packet";
import type { ReplayEntry, ReplayLimits, ReplayStore, ReplayVerdict } from "@x/validator";
import { resolveAddress, type RedisAddress } from "./address.js";
import { RedisReplayError } from "./errors.js";
import { RECORD_SCRIPT, scriptInput } from "./script.js";
import { Session } from "./session.js";

export interface RedisReplayStoreOptions extends RedisAddress {
  /** Starts each Redis key. The replicas of one service share it. Default `xsec:replay:`. */
  readonly keyPrefix?: string | undefined;
  /** How long Redis has to connect and answer, in milliseconds. Default 2,000. */
  readonly timeout?: number | undefined;
  readonly clock?: Clock | undefined;
}

const VERDICTS: readonly unknown[] = ["fresh", "timestamp", "seqNum", "nonce"] satisfies ReplayVerdict[];

/** Replay records that many validators share. While Redis does not answer, every command is refused. */
export class RedisReplayStore implements ReplayStore, AsyncDisposable {
  readonly #address: { readonly client: RedisClientOptions; readonly label: string };
  readonly #keyPrefix: string;
  readonly #timeout: number;
  readonly #clock: Clock;
  #session: Session | undefined;
  #closed = false;

  private constructor(options: RedisReplayStoreOptions) {
    const { keyPrefix = "xsec:replay:", timeout = 2000, clock = systemClock } = options;
    if (typeof timeout !== "number" || !(timeout >= 1)) {
      throw new RedisReplayError("INVALID_ARGUMENT", "timeout must be a number of milliseconds from 1 up");
    }
    if (typeof keyPrefix !== "string") throw new RedisReplayError("INVALID_ARGUMENT", "keyPrefix must be text");
    this.#address = resolveAddress(options);
    [this.#keyPrefix, this.#timeout, this.#clock] = [keyPrefix, timeout, clock];
  }

  /** Fails if Redis cannot be used now. After a later outage, the next command connects again. */
  static async connect(options: RedisReplayStoreOptions): Promise<RedisReplayStore> {
    const store = new RedisReplayStore({ ...options });
    try {
      // Shows a wrong password, a missing permission or too old a Redis before the first command does.
      await store.#send(["EVAL", "#!lua\nreturn 1", "0"]);
      return store;
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  async record(entry: ReplayEntry, limits: ReplayLimits): Promise<ReplayVerdict> {
    if (!Number.isFinite(entry.timestamp) || !Number.isFinite(limits.now) || !(limits.recordLifetime > 0)) {
      throw new RedisReplayError("INVALID_ARGUMENT", "times must be finite numbers, and recordLifetime above 0");
    }
    // The script itself, not its digest: a restarted Redis has forgotten it, and a second try would reorder commands.
    const verdict = await this.#send(["EVAL", RECORD_SCRIPT, ...scriptInput(this.#keyPrefix, entry, limits)]);
    if (VERDICTS.includes(verdict)) return verdict as ReplayVerdict;
    throw this.#unavailable(new Error("its answer is not a verdict"));
  }

  /** Commands that are under way are refused. */
  async close(): Promise<void> {
    this.#closed = true;
    this.#session?.end(storeClosed());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #send(command: readonly string[]): Promise<unknown> {
    if (this.#closed) throw storeClosed();
    if (!this.#session || this.#session.hasEnded) this.#session = new Session(this.#address.client);
    const session = this.#session;
    // Answers come in order, so a connection that owes one is of no use to later commands either.
    const cancel = this.#clock.after(this.#timeout, () => session.end(new Error(`no answer in ${this.#timeout} ms`)));
    try {
      return await session.send(command);
    } catch (cause) {
      throw cause instanceof RedisReplayError ? cause : this.#unavailable(cause);
    } finally {
      cancel();
    }
  }

  #unavailable(cause: unknown): RedisReplayError {
    const message = `cannot use Redis at ${this.#address.label}: ${escapeControls(messageOf(cause))}`;
    return new RedisReplayError("STORE_UNAVAILABLE", `${message}; commands are refused until it answers`, { cause });
  }
}

function storeClosed(): RedisReplayError {
  return new RedisReplayError("STORE_CLOSED", "the replay store is closed");
}
