import { setTimeout as sleep } from "node:timers/promises";
import { SerialQueue, quote } from "@x/base";
import { TpmError } from "@x/tpm-core";
import { RC } from "../tss/constants.js";
import { TssFailure } from "../tss/failure.js";
import { loadTss, type Bind } from "../tss/native.js";
import { Connection, type Access } from "./connection.js";
import { explain } from "./explain.js";
import { checkDevice, ownerAuthOf, tctiOf, type TpmConnectionOptions } from "./options.js";
import { PasswordRecord } from "./passwords.js";

const MAX_ATTEMPTS = 40;
const MAX_PAUSE = 250;
/** How often to find the slots taken before concluding that their holder is dead or idle. */
const ATTEMPTS_BEFORE_RECLAIM = 8;
/** For how many tasks to give the slots back when idle, after meeting another user of them. */
const TASKS_TO_SHARE = 8;
/** Milliseconds for which handles are trusted unchecked. Whoever reclaims slots leaves them empty for as long. */
const LEASE = 400;
/** Milliseconds for which a session waits for another signature or decryption. */
const LINGER = 100;
/**
 * swtpm saves no sessions, so there is no hurry. And a child process that starts during a command inherits its socket,
 * which blocks the emulator: so the session ends well after whatever the caller does next.
 */
const LINGER_IN_SWTPM = 1300;

/** It may be run again from its start, on a new connection, so it must be safe to repeat. */
export type Task<Result> = (connection: Connection) => Promise<Result>;

/**
 * One TPM. Tasks run one at a time, connect when they need to, and are repeated if the TPM loses their state.
 *
 * No session is held while idle. Linux saves a session between commands and never renews it, and once it is too old, on
 * some chips after 255 commands, the TPM saves no session of any other program.
 */
export class Chip {
  readonly tcti: string;
  readonly #access: Access;
  readonly #queue = new SerialQueue();
  #bind: Bind | undefined;
  #connection: Connection | undefined;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #waiting = 0;
  #sharing = 0;
  #lastUse = 0;
  #hasMetOthers = false;
  #closed = false;

  constructor(options: TpmConnectionOptions) {
    this.tcti = tctiOf(options);
    this.#access = { tcti: this.tcti, ownerAuth: ownerAuthOf(options), passwords: new PasswordRecord() };
  }

  /** `lingers` is for tasks that come in runs: the session, which is slow to start, then stays a moment longer. */
  async run<Result>(task: Task<Result>, { lingers = false } = {}): Promise<Result> {
    if (this.#closed) throw new TpmError("TPM_CLOSED", `the connection to ${quote(this.tcti)} has been closed`);
    this.#waiting++;
    clearTimeout(this.#idleTimer);
    return this.#queue.run(async () => {
      try {
        await this.#dropLostHandles();
        return await this.#persevere(task);
      } finally {
        this.#lastUse = performance.now();
        if (--this.#waiting === 0 && this.#sharing > 0) await this.#release();
        if (this.#sharing > 0) this.#sharing--;
        if (this.#waiting === 0 && this.#connection?.hasSession) {
          if (lingers) this.#endSessionSoon();
          else await this.#endSession();
        }
      }
    });
  }

  /** Waits for the tasks that were given, and leaves nothing loaded. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#queue.run(() => this.#release());
    clearTimeout(this.#idleTimer);
    this.#access.ownerAuth.fill(0);
  }

  #endSessionSoon(): void {
    const delay = this.tcti.startsWith("swtpm") ? LINGER_IN_SWTPM : LINGER;
    this.#idleTimer = setTimeout(() => void this.#queue.run(() => this.#endSession()), delay).unref();
  }

  /** Never rejects: the task's own work is done. */
  async #endSession(): Promise<void> {
    try {
      await this.#dropLostHandles();
      await this.#connection?.endSession();
    } catch {
      await this.#release().catch(() => undefined);
    }
  }

  async #dropLostHandles(): Promise<void> {
    const connection = this.#connection;
    if (!connection || (!this.#hasMetOthers && performance.now() - this.#lastUse < LEASE)) return;
    const isIntact = await connection.isIntact().catch(() => undefined);
    if (!isIntact) await this.#release();
    if (isIntact === false) this.#share();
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
        const isManaged = this.#connection?.isManaged;
        const wasIntact = await this.#release();
        // A refused password never comes as a TssFailure; see `Connection.prove`.
        if (!(failure instanceof TssFailure)) throw failure;
        const isContested = failure.isFull || failure.isDangling || !wasIntact;
        const isPassing = failure.is(RC.initialize, RC.exclusive, RC.pcrChanged);
        // A broken link, or a handle that has gone bad unseen. Of the refusals, only this one is free to repeat.
        const isDoubtful = failure.reason === undefined || failure.is(RC.handle, RC.badAuth);
        if (attempt === MAX_ATTEMPTS || !(isContested || isPassing || (isDoubtful && !hasDoubted))) {
          throw explain(failure, this.tcti);
        }
        hasDoubted ||= !isContested && !isPassing;
        prepare = failure.is(RC.initialize) ? ({ esys }) => esys.startup() : undefined;
        if (isContested && !isManaged) {
          this.#share();
          if (failure.isFull && ++timesFull % ATTEMPTS_BEFORE_RECLAIM === 0) {
            prepare = (fresh) => fresh.slots.reclaim().then(() => sleep(LEASE));
          }
        }
        await sleep(Math.random() * Math.min(5 * 2 ** attempt, MAX_PAUSE));
      }
    }
  }

  async #connect(): Promise<Connection> {
    await checkDevice(this.tcti);
    this.#bind ??= await loadTss();
    return Connection.open(this.#bind, this.#access);
  }

  async #release(): Promise<boolean> {
    const connection = this.#connection;
    this.#connection = undefined;
    return (await connection?.release()) ?? true;
  }
}
