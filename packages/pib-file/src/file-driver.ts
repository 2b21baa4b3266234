import { closeSync, existsSync, fsyncSync, mkdirSync, openSync } from "node:fs";
import path from "node:path";
import { SerialQueue } from "@x/base";
import { PibError, type SqlDriver, type SqlQuery } from "@x/pib";
import { askDataVersion, checkKeys, inTransaction, toPibError } from "@x/pib/internal";
import { connect, type Connection } from "./connection.js";
import { DataVersion, viewOf } from "./data-version.js";

/** How an SQLite file is opened. */
export interface FileSqlOptions {
  /** How long to wait for another process's lock, in milliseconds. Default 30,000. */
  readonly busyTimeout?: number | undefined;
  /** Opens an existing file, and never writes to it. Default false. */
  readonly readOnly?: boolean | undefined;
}

// SQLite's own wait blocks the event loop. It gets just long enough for a commit to outlast other processes' reads.
const BLOCKING_WAIT = 20;

/** An SQLite file that other processes may be using at the same time. */
export class FileSqlDriver implements SqlDriver, AsyncDisposable {
  /** The file's path. */
  readonly description: string;
  readonly #busyTimeout: number;
  readonly #queue = new SerialQueue();
  #dataVersion: DataVersion | undefined;
  #connection: Connection | undefined;

  private constructor(file: string, connection: Connection, busyTimeout: number) {
    this.description = file;
    this.#connection = connection;
    this.#busyTimeout = busyTimeout;
  }

  /** Creates the file and its folder if they are missing, unless `readOnly` is set. */
  static async open(file: string, options: FileSqlOptions = {}): Promise<FileSqlDriver> {
    checkKeys("FileSqlDriver.open()", options, ["busyTimeout", "readOnly"]);
    return FileSqlDriver.#open(file, options, false);
  }

  /** @internal For SqlPibStore alone. */
  static forPib(file: string, options: FileSqlOptions): FileSqlDriver {
    return FileSqlDriver.#open(file, options, true);
  }

  static #open(
    file: string,
    { busyTimeout = 30_000, readOnly = false }: FileSqlOptions,
    isPib: boolean,
  ): FileSqlDriver {
    const absolute = path.resolve(file);
    let connection: Connection | undefined;
    try {
      if (!readOnly) mkdirSync(path.dirname(absolute), { recursive: true, mode: 0o700 });
      connection = connect(absolute, readOnly, isPib);
      connection.query(`PRAGMA busy_timeout = ${BLOCKING_WAIT}`);
      connection.query("PRAGMA foreign_keys = ON");
      return new FileSqlDriver(absolute, connection, busyTimeout);
    } catch (cause) {
      connection?.close();
      throw toPibError(absolute, cause);
    }
  }

  /** Runs `work` in one transaction, and again while another process has the file locked, up to `busyTimeout`. */
  transaction<Result>(mode: "read" | "write", work: (query: SqlQuery) => Result): Promise<Result> {
    return this.#whenFree((query) => {
      const result = inTransaction(query, mode, work);
      // Not sooner: on Node 20 it is the first transaction that opens or creates a PIB's file.
      this.#dataVersion ??= new DataVersion(viewOf(this.description));
      return result;
    });
  }

  /** A number that differs after another connection's write. */
  revision(): Promise<number> {
    return this.#whenFree((query) => this.#dataVersion?.read(query) ?? askDataVersion(query));
  }

  /** Copies the database to the first free one of `<file>.bak-1`, `<file>.bak-2` and so on. */
  backup(): Promise<string> {
    return this.#whenFree((query) => {
      let count = 1;
      while (existsSync(`${this.description}.bak-${count}`)) count++;
      const copy = `${this.description}.bak-${count}`;
      // Not a file copy: closing any other descriptor of the file would drop this process's locks on it.
      query("VACUUM INTO ?", [copy]);
      syncFile(copy);
      return copy;
    });
  }

  /**
   * Waits for the transactions that were asked for before. On Node 20 the file's descriptor stays open, without a lock,
   * until a garbage collection; a PIB from `openFilePib` closes its descriptor at once.
   */
  close(): Promise<void> {
    return this.#queue.run(() => {
      this.#connection?.close();
      this.#connection = undefined;
    });
  }

  /** The same as `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #whenFree<Result>(work: (query: SqlQuery) => Result): Promise<Result> {
    return this.#queue.run(async () => {
      if (!this.#connection) throw new PibError("PIB_CLOSED", `${this.description} has been closed`);
      for (const start = process.uptime(); ;) {
        try {
          return work(this.#connection.query);
        } catch (cause) {
          const error = toPibError(this.description, cause);
          if (error.code !== "PIB_BUSY" || (process.uptime() - start) * 1000 >= this.#busyTimeout) throw error;
        }
        // At random, so that processes that collided do not keep step.
        await new Promise((resolve) => setTimeout(resolve, 10 + Math.random() * 40));
      }
    });
  }
}

/** SQLite does not sync what VACUUM INTO writes. */
function syncFile(file: string): void {
  const descriptor = openSync(file, "r+");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
