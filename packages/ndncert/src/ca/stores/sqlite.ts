import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { codeOf, messageOf } from "@x/base";
import type { SqlQuery } from "@x/pib";
import { FileSqlDriver } from "@x/pib-file";
import { NdncertError } from "../../errors.js";
import type { CaStore } from "../store.js";
import { GroupCommit } from "./group-commit.js";
import type { Work } from "./sql-database.js";
import { SqlCaStore } from "./sql-store.js";

/**
 * Opens a store in an SQLite file, and creates it if it is missing. Other processes of the same machine may have it
 * open too. A new file is for its owner alone, since it holds PINs and session keys.
 */
export async function openSqliteStore(file: string): Promise<CaStore> {
  const description = path.resolve(file);
  const fail = (error: unknown): never => {
    if (error instanceof NdncertError) throw error;
    // The driver's own message speaks of a PIB.
    const cause = (error as Error).cause ?? error;
    throw new NdncertError("STORE_FAILED", `cannot use the CA's store ${description}: ${messageOf(cause)}`, { cause });
  };
  await createPrivately(description).catch(fail);
  const driver = await FileSqlDriver.open(description).catch(fail);
  const commits = new GroupCommit(driver);
  return SqlCaStore.open({
    description,
    types: { bytes: "BLOB", serial: "INTEGER PRIMARY KEY" },
    read: ({ text, parameters }) => driver.transaction("read", (query) => query(text, parameters)).catch(fail),
    write: (work) => commits.run((query) => runWork(work(), query)).catch(fail),
    close: () => commits.flush().then(() => driver.close()),
  });
}

async function createPrivately(file: string): Promise<void> {
  await mkdir(path.dirname(file), { recursive: true, mode: 0o700 });
  await writeFile(file, "", { flag: "wx", mode: 0o600 }).catch((error: unknown) => {
    if (codeOf(error) !== "EEXIST") throw error;
  });
}

function runWork<Result>(work: Work<Result>, query: SqlQuery): Result {
  let step = work.next();
  while (!step.done) step = work.next(query(step.value.text, step.value.parameters));
  return step.value;
}
