import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { codeOf, escapeControls, messageOf } from "@x/base";
import { FileSqlDriver } from "@x/pib-file";
import { askDataVersion } from "@x/pib/internal";
import { SecurityV1Error } from "../errors.js";
import type { Change, Contents } from "./contents.js";
import { SCHEMA, readContents, writeChange } from "./sql-rows.js";
import type { Catalog } from "./store.js";

const DATABASE = "ndnsec-public-info.db";

export function storeDirectory(directory: string | undefined): string {
  return path.resolve(directory ?? path.join(homedir(), ".ndn"));
}

/** ndnsec-public-info.db, which v1 programs may be using too. */
export class SqlCatalog implements Catalog {
  readonly #driver: FileSqlDriver;
  #cached: { readonly version: number; readonly contents: Contents } | undefined;

  private constructor(driver: FileSqlDriver) {
    this.#driver = driver;
  }

  static async open(directory: string, readOnly: boolean): Promise<SqlCatalog> {
    const file = path.join(directory, DATABASE);
    if (readOnly && !existsSync(file)) {
      const message = `there is no v1 store in ${directory}; name the folder that holds ${DATABASE}`;
      throw new SecurityV1Error("STORE_NOT_FOUND", escapeControls(message));
    }
    let catalog: SqlCatalog | undefined;
    try {
      catalog = new SqlCatalog(await FileSqlDriver.open(file, { readOnly }));
      if (!readOnly) await catalog.#createIfEmpty();
      await catalog.read();
      return catalog;
    } catch (error) {
      await catalog?.close();
      if (codeOf(error) !== "PIB_CORRUPT") throw error;
      // The driver speaks of a PIB and suggests starting afresh, but only this file knows the names of the keys.
      const reason = messageOf((error as Error).cause ?? error);
      const message = `${file} is damaged or is not a v1 store (${reason}); restore it from a backup`;
      throw new SecurityV1Error("STORE_CORRUPT", escapeControls(message), { cause: error });
    }
  }

  read(): Promise<Contents> {
    return this.#driver.transaction("read", (query) => {
      const version = askDataVersion(query);
      if (this.#cached?.version !== version) this.#cached = { version, contents: readContents(query) };
      return this.#cached.contents;
    });
  }

  update(plan: (contents: Contents) => readonly Change[]): Promise<void> {
    return this.#driver.transaction("write", (query) => {
      this.#cached = undefined;
      const contents = readContents(query);
      for (const change of plan(contents)) writeChange(query, contents, change);
    });
  }

  close(): Promise<void> {
    return this.#driver.close();
  }

  async #createIfEmpty(): Promise<void> {
    const anything = "SELECT 1 FROM sqlite_master LIMIT 1";
    if ((await this.#driver.transaction("read", (query) => query(anything))).length > 0) return;
    await this.#driver.transaction("write", (query) => {
      if (query(anything).length === 0) for (const statement of SCHEMA) query(statement);
    });
  }
}
