// node:sqlite where Node has it, and libsql before that. Both honour the file locks of other SQLite programs.
import { pathToFileURL } from "node:url";
import { plainBytes } from "@x/base";
import { PibError, type SqlQuery, type SqlValue } from "@x/pib";
import { attachPib } from "./attached.js";
import { loadLibsql, type Libsql } from "./libsql.js";

export interface Connection {
  readonly query: SqlQuery;
  close(): void;
}

type Run = (parameters: readonly SqlValue[]) => unknown[][];

interface Engine {
  prepare(sql: string): Run;
  exec(sql: string): void;
  close(): void;
}

interface NodeSqlite {
  DatabaseSync: new (
    file: string,
    options: { readOnly: boolean },
  ) => Omit<Engine, "prepare"> & { prepare(sql: string): { all(...parameters: SqlValue[]): object[] } };
}

const ROWS_AT_ONCE = 100;

/** With `isPib`, only the statements of SqlPibStore will be run. */
export function connect(file: string, readOnly: boolean, isPib: boolean): Connection {
  const engine = openNodeSqlite(file, readOnly);
  if (engine) return connectionOver(engine);
  if (isPib) return attachPib(connectionOver(openLibsql(file, ":memory:")), file, readOnly);
  return connectionOver(openLibsql(file, readOnly ? `${pathToFileURL(file).href}?mode=ro` : file));
}

function connectionOver(engine: Engine): Connection {
  const statements = new Map<string, Run>();
  return {
    query(sql, parameters = []) {
      if (parameters.length === 0 && !returnsRows(sql)) {
        engine.exec(sql);
        return [];
      }
      const run = statements.get(sql) ?? engine.prepare(sql);
      // A statement that failed may keep its lock or its error, so only one that worked is kept.
      statements.delete(sql);
      const rows = run(parameters).map((row) => row.map(toSqlValue));
      statements.set(sql, run);
      return rows;
    },
    close() {
      statements.clear();
      engine.close();
    },
  };
}

function returnsRows(sql: string): boolean {
  return /^\s*(?:SELECT\b|WITH\b|PRAGMA[^=]*$)/i.test(sql);
}

function toSqlValue(value: unknown): SqlValue {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  return value instanceof Uint8Array ? plainBytes(value) : (value as SqlValue);
}

function openNodeSqlite(file: string, readOnly: boolean): Engine | undefined {
  // Loading it warns that it is experimental, which is nothing that our users can act on.
  const original = Object.getOwnPropertyDescriptor(process, "emitWarning")!;
  let sqlite: NodeSqlite | undefined;
  try {
    process.emitWarning = () => undefined;
    sqlite = process.getBuiltinModule("node:sqlite") as NodeSqlite | undefined;
  } finally {
    Object.defineProperty(process, "emitWarning", original);
  }
  if (!sqlite) return undefined;
  const database = new sqlite.DatabaseSync(file, { readOnly });
  return {
    exec: (sql) => database.exec(sql),
    close: () => database.close(),
    prepare(sql) {
      const statement = database.prepare(sql);
      return (parameters) => statement.all(...parameters).map((row) => Object.values(row) as unknown[]);
    },
  };
}

function openLibsql(file: string, location: string): Engine {
  let libsql: Libsql;
  try {
    libsql = loadLibsql();
  } catch (cause) {
    throw new PibError("PIB_IO", `cannot open ${file}: use Node 22.13 or later, or install libsql`, { cause });
  }
  const database = libsql.databaseOpen(location, "", "aes256cbc", "", 0, "");
  return {
    exec: (sql) => libsql.databaseExecSync.call(database, sql),
    close: () => libsql.databaseClose.call(database),
    prepare(sql) {
      const statement = libsql.databasePrepareSync.call(database, sql);
      // Always one array: libsql aborts the process when given a lone Buffer.
      const bind = (parameters: readonly SqlValue[]): unknown[] =>
        parameters.map((value) => (value instanceof Uint8Array ? Buffer.from(value) : value));
      if (returnsRows(sql)) {
        libsql.statementRaw.call(statement, true);
        return (parameters) => allRows(libsql, libsql.statementRowsSync.call(statement, bind(parameters)));
      }
      return (parameters) => {
        libsql.statementRun.call(statement, bind(parameters));
        return [];
      };
    },
  };
}

function allRows(libsql: Libsql, cursor: object): unknown[][] {
  const rows: unknown[][] = [];
  for (;;) {
    const batch = new Array<unknown[] | undefined>(ROWS_AT_ONCE);
    libsql.rowsNext.call(cursor, batch);
    for (const row of batch) {
      if (!row) return rows;
      rows.push(row);
    }
  }
}
