// libsql cannot finalize a statement, so a connection that has made one keeps its file open until a garbage collection.
// A file that is attached to a database in memory can be detached at any time. Tables are found there by their plain
// names; only the statements below would mean the database in memory. They are all that SqlPibStore uses.
import { pathToFileURL } from "node:url";
import type { Connection } from "./connection.js";

const NEEDS_SCHEMA =
  /^(?:CREATE (?:TABLE|UNIQUE INDEX|TRIGGER) IF NOT EXISTS |SELECT name FROM (?=sqlite_master)|PRAGMA (?=data_version|journal_mode))/;
const FOR_THE_CONNECTION = /^PRAGMA (?:busy_timeout|foreign_keys)\b/;
const PLAIN = /^(?:BEGIN|COMMIT|ROLLBACK|SELECT|INSERT|UPDATE|DELETE)\b/;

/** A connection to a PIB file through `memory`, a connection to an empty database. Closing it closes the file. */
export function attachPib(memory: Connection, file: string, readOnly: boolean): Connection {
  const uri = `${pathToFileURL(file).href.replaceAll("'", "%27")}${readOnly ? "?mode=ro" : ""}`;
  const rewritten = new Map<string, string>();
  let attached = false;
  return {
    query(sql, parameters) {
      if (FOR_THE_CONNECTION.test(sql)) return memory.query(sql, parameters);
      // Attaching reads the file, so it waits for the first transaction, which is tried again while the file is locked.
      if (!attached) memory.query(`ATTACH '${uri}' AS pib`);
      attached = true;
      if (!rewritten.has(sql)) rewritten.set(sql, inAttached(sql));
      return memory.query(rewritten.get(sql)!, parameters);
    },
    close() {
      try {
        if (attached) memory.query("DETACH pib");
      } catch {
        // A statement that failed may still hold the file, which then closes with the garbage collection.
      }
      memory.close();
    },
  };
}

function inAttached(sql: string): string {
  if (NEEDS_SCHEMA.test(sql)) return sql.replace(NEEDS_SCHEMA, "$&pib.");
  if (sql.startsWith("VACUUM INTO ")) return sql.replace("VACUUM", "VACUUM pib");
  if (PLAIN.test(sql)) return sql;
  // What it wrote would be lost at the close.
  throw new Error(`this statement would go to memory and not to the file: ${sql}`);
}
