import { randomUUID } from "node:crypto";
import type { RedisClientOptions } from "@redis/client";
import { escapeControls, messageOf } from "@x/base";
import { Name, systemClock, type Clock } from "@x/packet";
import type { ReplayEntry, ReplayLimits, ReplayStore, ReplayVerdict } from "@x/validator";
import { resolveAddress } from "./address.js";
import { RedisReplayError } from "./errors.js";
import { checkOptions, type RedisReplayStoreOptions } from "./options.js";
import { RECORD_SCRIPT, scriptInput } from "./script.js";
import { checkServer } from "./server-check.js";
import { Session } from "./session.js";

const VERDICTS: readonly unknown[] = ["fresh", "timestamp", "seqNum", "nonce"] satisfies ReplayVerdict[];
/** The longest that commands go to a server without a look at its role and settings, in milliseconds. */
const CHECK_INTERVAL = 1000;

/**
 * Replay records that many validators share. While Redis does not answer, every command is refused. A key's record is
 * the hash `<keyPrefix>v1:{<SHA-256 of the key's name>}`, with its nonces in a sorted set beside it.
 */
export class RedisReplayStore implements ReplayStore, AsyncDisposable {
  readonly #address: { readonly client: RedisClientOptions; readonly label: string };
  readonly #keyPrefix: string;
  readonly #timeout: number;
  readonly #clock: Clock;
  readonly #allowEviction: boolean;
  #checkedAt = -Infinity;
  #session: Session | undefined;
  #closed = false;

  private constructor(options: RedisReplayStoreOptions) {
    checkOptions(options);
    const { keyPrefix = "xsec:replay:", timeout = 2000, clock = systemClock } = options;
    this.#address = resolveAddress(options);
    [this.#keyPrefix, this.#timeout, this.#clock] = [keyPrefix, timeout, clock];
    this.#allowEviction = options.allowEviction ?? false;
  }

  /**
   * Fails with `STORE_UNAVAILABLE` if Redis cannot be reached, is too old, is a replica, evicts keys or denies a right
   * that the store needs. After a later outage or failover, the next command connects again.
   */
  static async connect(options: RedisReplayStoreOptions): Promise<RedisReplayStore> {
    const store = new RedisReplayStore({ ...options });
    try {
      await store.#rehearse();
      return store;
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  /**
   * Checks and records one command in one step. The record expires after `recordLifetime`; `maxRecords` has no effect.
   */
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

  /** The same as `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Records two commands of a made-up key and removes the record, so that a missing right shows before a real command. */
  async #rehearse(): Promise<void> {
    const [keyName, now] = [Name.from("/").append(randomUUID()), this.#clock.now()];
    const limits = { now, recordLifetime: 60_000, maxRecords: 1, maxNonces: 1 };
    const entry = (step: number): ReplayEntry => ({
      keyName,
      timestamp: now + step,
      seqNum: BigInt(step),
      nonce: Uint8Array.of(step),
    });
    for (const step of [0, 1]) await this.record(entry(step), limits);
    const [count, ...keys] = scriptInput(this.#keyPrefix, entry(0), limits);
    await this.#send(["DEL", ...keys.slice(0, Number(count))]);
  }

  #checkedSession(): Session {
    if (!this.#session || this.#session.hasEnded) {
      this.#session = new Session(this.#address.client);
      this.#checkedAt = -Infinity;
    }
    const now = this.#clock.now();
    if (Math.abs(now - this.#checkedAt) >= CHECK_INTERVAL) {
      this.#checkedAt = now;
      this.#session.inspect((info) => checkServer(info, this.#allowEviction));
    }
    return this.#session;
  }

  async #send(command: readonly string[]): Promise<unknown> {
    if (this.#closed) throw storeClosed();
    const session = this.#checkedSession();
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
    const advice = /NOPERM|can't (?:run|access)/.test(message)
      ? `its user lacks a right; allow EVAL, and reading and writing the keys ${escapeControls(this.#keyPrefix)}*`
      : "commands are refused until it can be used";
    return new RedisReplayError("STORE_UNAVAILABLE", `${message}; ${advice}`, { cause });
  }
}

function storeClosed(): RedisReplayError {
  return new RedisReplayError("STORE_CLOSED", "the replay store is closed");
}
