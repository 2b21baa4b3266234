import type { Name } from "@x/packet";
import { PibError } from "./errors.js";
import { TABLES, schemaStatements } from "./schema.js";
import { askDataVersion, toPibError, type SqlDriver, type SqlQuery } from "./sql-driver.js";
import { applyChange, selectChildren, selectEntries, selectEntry, selectTpmLocator } from "./sql-rows.js";
import type { PibChange, PibEntry, PibLevel, PibStore } from "./store.js";

/** A PIB in the `pib.db` schema of ndn-cxx, on any SQLite engine. */
export class SqlPibStore implements PibStore, AsyncDisposable {
  /** Where the PIB is, as `scheme:location`. */
  readonly locator: string;
  readonly #driver: SqlDriver;
  #writes = 0;
  #closed = false;

  private constructor(driver: SqlDriver, locator: string) {
    this.#driver = driver;
    this.locator = locator;
  }

  /** Creates the schema in an empty database, and changes nothing in a PIB. The store owns the driver from here on. */
  static async open(
    driver: SqlDriver,
    {
      locator = "pib-sqlite3:",
    }: {
      /** Where the PIB is, as `scheme:location`. Default `pib-sqlite3:`. */
      locator?: string | undefined;
    } = {},
  ): Promise<SqlPibStore> {
    const store = new SqlPibStore(driver, locator);
    try {
      if (!(await store.#run("read", hasSchema))) {
        await store.#run("write", (query) => schemaStatements().forEach((statement) => query(statement)));
      }
      return store;
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  /** The item of this name, if there is one. */
  get(level: PibLevel, name: Name): Promise<PibEntry | undefined> {
    return this.#run("read", (query) => selectEntry(query, level, name));
  }

  /** The items of a level: those under `parent`, or without it all of them. */
  list(level: PibLevel, parent?: Name): Promise<PibEntry[]> {
    return this.#run("read", (query) =>
      parent && level !== "identity" ? selectChildren(query, level, parent) : selectEntries(query, level),
    );
  }

  /** The default identity, or the default key or certificate under `parent`. */
  async getDefault(level: PibLevel, parent?: Name): Promise<PibEntry | undefined> {
    if (level !== "identity") return parent && (await this.list(level, parent)).find((entry) => entry.isDefault);
    return this.#run("read", (query) => selectEntries(query, level, "is_default=1 LIMIT 1")[0]);
  }

  /** The locator of the TPM that holds the private keys, if one is recorded. */
  tpmLocator(): Promise<string | undefined> {
    return this.#run("read", selectTpmLocator);
  }

  /** Makes all of the changes, in order, or none of them. */
  async apply(changes: readonly PibChange[]): Promise<void> {
    try {
      await this.#run("write", (query) => changes.forEach((change) => applyChange(query, change)));
    } finally {
      this.#writes++;
    }
  }

  /** A value that differs after any change. */
  async revision(): Promise<string> {
    const external = await (this.#closed ? undefined : this.#driver.revision?.());
    // SQLite's counter moves only for other connections' writes.
    const version = external ?? (await this.#run("read", askDataVersion));
    return `${version}/${this.#writes}`;
  }

  /** Saves a copy of the database if the driver can, and says where. */
  async backup(): Promise<string | undefined> {
    return this.#driver.backup?.();
  }

  /** Closes the driver. Later calls fail with `PIB_CLOSED`. */
  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    await this.#driver.close();
  }

  /** The same as `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #run<Result>(mode: "read" | "write", work: (query: SqlQuery) => Result): Promise<Result> {
    if (this.#closed) throw new PibError("PIB_CLOSED", `${this.#driver.description} has been closed`);
    try {
      return await this.#driver.transaction(mode, work);
    } catch (cause) {
      throw toPibError(this.#driver.description, cause);
    }
  }
}

/** False for a database that is empty, or whose creation by another tool was cut short. */
function hasSchema(query: SqlQuery): boolean {
  const found = query("SELECT name FROM sqlite_master").map(([name]) => name);
  const wanted = ["tpmInfo", ...Object.values(TABLES).map(({ table }) => table)];
  if (found.length > 0 && !found.includes("tpmInfo")) throw new Error("no such table: tpmInfo");
  return wanted.every((table) => found.includes(table));
}
