import { SerialQueue } from "@x/base";
import type { SqlDriver, SqlQuery } from "@x/pib";
import { SqlJsDriver } from "@x/pib/sqljs";
import type { Database } from "./database.js";
import { explainLoadFailure } from "./wasm-file.js";

/**
 * sql.js on an image that all tabs share. Each transaction takes a Web Lock and first catches up with the stored
 * image, so no tab writes over another's changes.
 */
export class SharedSqlDriver implements SqlDriver {
  readonly description: string;
  readonly #database: Database;
  readonly #wasmUrl: string | undefined;
  readonly #queue = new SerialQueue();
  #loaded: { readonly driver: SqlJsDriver; revision: string | undefined } | undefined;

  constructor(database: Database, wasmUrl: string | undefined) {
    this.description = `the browser's PIB "${database.name}"`;
    this.#database = database;
    this.#wasmUrl = wasmUrl;
  }

  transaction<Result>(mode: "read" | "write", work: (query: SqlQuery) => Result): Promise<Result> {
    return this.#locked(mode, async () => {
      const loaded = await this.#catchUp();
      const result = await loaded.driver.transaction(mode, work);
      if (mode === "read") return result;

      // If storing fails, the copy in memory is ahead of the truth and must be loaded again.
      loaded.revision = undefined;
      const revision = crypto.randomUUID();
      await this.#database.transact("pib", "readwrite", (objects) => {
        objects.put(loaded.driver.export(), "image");
        objects.put(revision, "revision");
      });
      loaded.revision = revision;
      return result;
    });
  }

  async revision(): Promise<string> {
    return (await this.#database.get<string>("pib", "revision")) ?? "";
  }

  backup(): Promise<string> {
    return this.#locked("write", async () => {
      const image = await this.#database.get("pib", "image");
      let count = 1;
      while (await this.#database.get("pib", `backup-${count}`)) count++;
      await this.#database.transact("pib", "readwrite", (objects) => objects.add(image, `backup-${count}`));
      return `backup-${count} in the IndexedDB database xsec:${this.#database.name}`;
    });
  }

  close(): Promise<void> {
    return this.#queue.run(async () => {
      await this.#loaded?.driver.close();
      this.#database.close();
    });
  }

  #locked<Result>(mode: "read" | "write", task: () => Promise<Result>): Promise<Result> {
    const options = { mode: mode === "read" ? "shared" : "exclusive" } as const;
    return this.#queue.run(() => navigator.locks.request(`xsec:${this.#database.name}`, options, task));
  }

  async #catchUp(): Promise<{ readonly driver: SqlJsDriver; revision: string | undefined }> {
    const revision = await this.revision();
    if (this.#loaded?.revision === revision) return this.#loaded;
    const image = await this.#database.get<Uint8Array>("pib", "image");
    const driver = await SqlJsDriver.open({ image, wasmUrl: this.#wasmUrl }).catch(async (error: unknown) => {
      throw await explainLoadFailure(error, this.#wasmUrl);
    });
    await this.#loaded?.driver.close();
    return (this.#loaded = { driver, revision });
  }
}
