import { codeOf, messageOf } from "@x/base";
import { XsecError } from "@x/tlv";
import { PibError } from "./errors.js";

/** The value of a column or a parameter. Bytes are a BLOB. */
export type SqlValue = null | number | string | Uint8Array;

/** Runs one statement with its `?` parameters, and returns its rows, each as an array of columns. */
export type SqlQuery = (sql: string, parameters?: readonly SqlValue[]) => SqlValue[][];

/** One SQLite database, with foreign keys on. */
export interface SqlDriver {
  /** What to call the database in a message, such as its path. */
  readonly description: string;
  /**
   * Runs `work` in one transaction, which is rolled back if it throws. A driver that finds the database busy may
   * run `work` again, so it must have no effect but its queries.
   */
  transaction<Result>(mode: "read" | "write", work: (query: SqlQuery) => Result): Promise<Result>;
  /** A value that differs after another party's write. A driver that swaps databases under one connection needs it. */
  revision?(): Promise<number | string>;
  /** Saves a copy of a database that outlives the process, and says where. */
  backup?(): Promise<string>;
  /** Frees the database. Later transactions fail. */
  close(): Promise<void>;
}

/** SQLite's `data_version` of one connection to a file: a number that differs after another connection's write. */
export function askDataVersion(query: SqlQuery): number {
  return query("PRAGMA data_version")[0]?.[0] as number;
}

/** The body of a driver's `transaction`. Taking the write lock first avoids a deadlock between two writers. */
export function inTransaction<Result>(
  query: SqlQuery,
  mode: "read" | "write",
  work: (query: SqlQuery) => Result,
): Result {
  query(mode === "write" ? "BEGIN IMMEDIATE" : "BEGIN");
  try {
    const result = work(query);
    query("COMMIT");
    return result;
  } catch (error) {
    try {
      query("ROLLBACK");
    } catch {
      // After some failures, such as a full disk, SQLite has rolled back already.
    }
    throw error;
  }
}

/** Names the cause of an SQLite failure. The engines agree on SQLite's messages, but not on how they give its code. */
export function toPibError(description: string, cause: unknown): XsecError {
  if (cause instanceof XsecError) return cause as XsecError;
  const message = messageOf(cause);
  if (/not a database|malformed|no such (?:table|column)|has no column/i.test(message)) {
    const advice = "restore it from a backup, or move it away to start a new one";
    return new PibError("PIB_CORRUPT", `${description} is damaged or is not a PIB (${message}); ${advice}`, { cause });
  }
  if (/is locked/i.test(message) || codeOf(cause) === "SQLITE_BUSY") {
    return new PibError("PIB_BUSY", `${description} is locked by another process; try again later`, { cause });
  }
  return new PibError("PIB_IO", `cannot use ${description}: ${message}`, { cause });
}
