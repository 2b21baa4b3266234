import { setImmediate } from "node:timers/promises";
import { codeOf } from "@x/base";
import type { SqlDriver, SqlQuery } from "@x/pib";

type Write<Result> = (query: SqlQuery) => Result;

interface Group {
  readonly writes: Write<unknown>[];
  readonly results: Promise<unknown[]>;
}

/**
 * Commits the writes of one turn of the event loop together. A commit blocks the process until the disk has synced,
 * so with one for each write, a renewal would wait for as many syncs as strangers have sent requests.
 */
export class GroupCommit {
  readonly #driver: SqlDriver;
  #gathering: Group | undefined;

  constructor(driver: SqlDriver) {
    this.#driver = driver;
  }

  /** Resolves once the write is on disk. It may be started more than once. */
  async run<Result>(write: Write<Result>): Promise<Result> {
    const { writes, results } = (this.#gathering ??= this.#newGroup());
    const index = writes.push(write) - 1;
    try {
      return (await results)[index] as Result;
    } catch (error) {
      if (writes.length === 1 || codeOf(error) === "PIB_BUSY") throw error;
      // The whole group was undone, perhaps for another write's fault.
      return this.#driver.transaction("write", write);
    }
  }

  /** Waits for the writes that are not yet with the driver. Their callers hear of any failure. */
  async flush(): Promise<void> {
    await this.#gathering?.results.catch(() => undefined);
  }

  #newGroup(): Group {
    const writes: Write<unknown>[] = [];
    const results = setImmediate().then(() => {
      this.#gathering = undefined;
      return this.#driver.transaction("write", (query) => writes.map((write) => write(query)));
    });
    return { writes, results };
  }
}
