import type { Database, SqlJsStatic } from "sql.js";
import { PibError, checkKeys } from "./errors.js";
import { inTransaction, type SqlDriver, type SqlQuery } from "./sql-driver.js";

/** The options of `SqlJsDriver.open()`. */
export interface SqlJsOptions {
  /** The bytes of a `pib.db` to start from. They are copied. */
  readonly image?: Uint8Array | undefined;
  /** Where a browser finds the WebAssembly file of sql.js. */
  readonly wasmUrl?: string | undefined;
}

/**
 * SQLite in memory, in any JavaScript runtime. It takes no file locks: never write its image over a `pib.db` that
 * another process may have open.
 */
export class SqlJsDriver implements SqlDriver, AsyncDisposable {
  /** What messages call the database. */
  readonly description: string = "the sql.js PIB";
  #database: Database | undefined;

  private constructor(engine: SqlJsStatic, image: Uint8Array | undefined) {
    this.#database = new engine.Database(image && new Uint8Array(image));
    this.#database.run("PRAGMA foreign_keys = ON");
  }

  /** Loads sql.js, and opens an empty database or a copy of `image`. */
  static async open(options: SqlJsOptions = {}): Promise<SqlJsDriver> {
    checkKeys("SqlJsDriver.open()", options, ["image", "wasmUrl"]);
    const { image, wasmUrl } = options;
    let engine: SqlJsStatic;
    try {
      const { default: initialise } = await import("sql.js");
      engine = await initialise(wasmUrl === undefined ? undefined : { locateFile: () => wasmUrl });
    } catch (cause) {
      const advice = "install the sql.js package, and in a browser give wasmUrl";
      throw new PibError("PIB_IO", `cannot load sql.js; ${advice}`, { cause });
    }
    return new SqlJsDriver(engine, image);
  }

  /** Runs `work` in one transaction, which is rolled back if it throws. */
  async transaction<Result>(mode: "read" | "write", work: (query: SqlQuery) => Result): Promise<Result> {
    const database = this.#open();
    const query: SqlQuery = (sql, parameters = []) => database.exec(sql, [...parameters])[0]?.values ?? [];
    return inTransaction(query, mode, work);
  }

  /** The database as the bytes of a `pib.db`. */
  export(): Uint8Array {
    return this.#open().export();
  }

  /** Frees the database. Call `export` first to keep it. */
  async close(): Promise<void> {
    this.#database?.close();
    this.#database = undefined;
  }

  /** The same as `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #open(): Database {
    if (!this.#database) throw new PibError("PIB_CLOSED", `${this.description} has been closed`);
    return this.#database;
  }
}
