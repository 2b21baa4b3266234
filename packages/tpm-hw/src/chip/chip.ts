import { setTimeout as sleep } from "node:timers/promises";
import { BoundedMap, SerialQueue, codeOf, concatBytes, quote, toBytes, toHex } from "@x/base";
import { sha256 } from "@x/crypto";
import { TpmError } from "@x/tpm-core";
import type { TpmObject } from "../objects/tpm-object.js";
import { RC } from "../tss/constants.js";
import { TssFailure } from "../tss/failure.js";
import { loadTss, type Bind } from "../tss/native.js";
import { Connection } from "./connection.js";
import { explain } from "./explain.js";
import { checkDevice, hasResourceManager, ownerAuthOf, tctiOf, type TpmConnectionOptions } from "./options.js";

const MAX_ATTEMPTS = 40;
const MAX_PAUSE = 250;
/** How often to find the slots taken before concluding that their holder is dead or idle. */
const ATTEMPTS_BEFORE_RECLAIM = 8;
/** For how many tasks to give the slots back when idle, after meeting another user of them. */
const TASKS_TO_SHARE = 8;
/** Milliseconds for which handles are trusted unchecked. Whoever reclaims slots leaves them empty for as long. */
const LEASE = 400;
const REMEMBERED_REFUSALS = 256;

/** It may be run again from its start, on a new connection, so it must be safe to repeat. */
export type Task<Result> = (connection: Connection) => Promise<Result>;

/** One TPM. Tasks run one at a time, connect when they need to, and are repeated if the TPM loses their state. */
export class Chip {
  readonly tcti: string;
  readonly #ownerAuth: Uint8Array;
  readonly #queue = new SerialQueue();
  readonly #refusals = new BoundedMap<string, unknown>(REMEMBERED_REFUSALS);
  #bind: Bind | undefined;
  #connection: Connection | undefined;
  #waiting = 0;
  #sharing = 0;
  #lastUse = 0;
  #hasMetOthers = false;
  #closed = false;

  constructor(options: TpmConnectionOptions) {
    this.tcti = tctiOf(options);
    this.#ownerAuth = ownerAuthOf(options);
  }

  run<Result>(task: Task<Result>): Promise<Result> {
    return this.#enqueue(() => this.#persevere(task));
  }

  /** Like `run`, but never tries a wrong password twice on one object: each try brings a lockout nearer. */
  runOn<Result>(object: TpmObject, auth: Uint8Array, task: Task<Result>): Promise<Result> {
    if (!object.hasPassword) return this.run(task);
    const attempt = toHex(sha256(concatBytes(toBytes(object.id), auth)));
    return this.#enqueue(async () => {
      if (this.#refusals.has(attempt)) throw this.#refusals.get(attempt);
      return this.#persevere(task).catch((error: unknown) => {
        if (codeOf(error) === "WRONG_PASSWORD") this.#refusals.set(attempt, error);
        throw error;
      });
    });
  }

  /** Waits for the tasks that were given, and leaves nothing loaded. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#queue.run(() => this.#release());
    this.#ownerAuth.fill(0);
  }

  async #enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#closed) throw new TpmError("TPM_CLOSED", `the connection to ${quote(this.tcti)} has been closed`);
    this.#waiting++;
    return this.#queue.run(async () => {
      try {
        await this.#dropLostHandles();
        return await work();
      } finally {
        this.#lastUse = performance.now();
        if (--this.#waiting === 0 && this.#sharing > 0) await this.#release();
        if (this.#sharing > 0) this.#sharing--;
      }
    });
  }

  async #dropLostHandles(): Promise<void> {
    const connection = this.#connection;
    if (!connection || connection.isManaged) return;
    if (!this.#hasMetOthers && performance.now() - this.#lastUse < LEASE) return;
    if (await connection.isIntact()) return;
    await this.#release();
    this.#share();
  }

  #share(): void {
    this.#sharing = TASKS_TO_SHARE;
    this.#hasMetOthers = true;
  }

  async #persevere<Result>(task: Task<Result>): Promise<Result> {
    let prepare: Task<void> | undefined;
    let [timesFull, hasDoubted] = [0, false];
    for (let attempt = 1; ; attempt++) {
      try {
        const connection = (this.#connection ??= await this.#connect());
        await prepare?.(connection);
        return await task(connection);
      } catch (failure) {
        const wasIntact = await this.#release();
        if (!(failure instanceof TssFailure)) throw failure;
        const isContested = failure.isFull || failure.isDangling || !wasIntact;
        const isPassing = failure.is(RC.initialize, RC.exclusive, RC.pcrChanged, RC.nvRate);
        // A broken link, or a handle that has gone bad unseen. Of the refusals, only this one is free to repeat.
        const isDoubtful = failure.reason === undefined || failure.is(RC.handle, RC.badAuth);
        if (attempt === MAX_ATTEMPTS || !(isContested || isPassing || (isDoubtful && !hasDoubted))) {
          throw explain(failure, this.tcti);
        }
        hasDoubted ||= !isContested && !isPassing;
        prepare = failure.is(RC.initialize) ? ({ esys }) => esys.startup() : undefined;
        if (isContested && !hasResourceManager(this.tcti)) {
          this.#share();
          if (failure.isFull && ++timesFull % ATTEMPTS_BEFORE_RECLAIM === 0) {
            prepare = (fresh) => fresh.reclaim().then(() => sleep(LEASE));
          }
        }
        await sleep(Math.random() * Math.min(5 * 2 ** attempt, MAX_PAUSE));
      }
    }
  }

  async #connect(): Promise<Connection> {
    await checkDevice(this.tcti);
    this.#bind ??= await loadTss();
    return Connection.open(this.#bind, this.tcti, this.#ownerAuth);
  }

  async #release(): Promise<boolean> {
    const connection = this.#connection;
    this.#connection = undefined;
    return (await connection?.release()) ?? true;
  }
}
