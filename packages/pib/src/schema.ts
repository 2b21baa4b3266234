// The schema of pib.db. Every name in it, and what each trigger does, is relied on by ndn-cxx and python-ndn.
import type { PibLevel } from "./store.js";

export interface Table {
  readonly table: string;
  readonly name: string;
  readonly data?: string;
  readonly parent?: { readonly column: string; readonly table: string };
  /** What the names of the table's index and triggers start with. */
  readonly prefix: string;
}

export const TABLES: Readonly<Record<PibLevel, Table>> = {
  identity: { table: "identities", name: "identity", prefix: "identity" },
  key: {
    table: "keys",
    name: "key_name",
    data: "key_bits",
    parent: { column: "identity_id", table: "identities" },
    prefix: "key",
  },
  certificate: {
    table: "certificates",
    name: "certificate_name",
    data: "certificate_data",
    parent: { column: "key_id", table: "keys" },
    prefix: "cert",
  },
};

export function schemaStatements(): string[] {
  return ["CREATE TABLE IF NOT EXISTS tpmInfo( tpm_locator BLOB )", ...Object.values(TABLES).flatMap(statementsFor)];
}

function statementsFor({ table, name, data, parent, prefix }: Table): string[] {
  const columns = [
    "id INTEGER PRIMARY KEY",
    parent && `${parent.column} INTEGER NOT NULL`,
    `${name} BLOB NOT NULL`,
    data && `${data} BLOB NOT NULL`,
    "is_default INTEGER DEFAULT 0",
    parent && `FOREIGN KEY(${parent.column}) REFERENCES ${parent.table}(id) ON DELETE CASCADE ON UPDATE CASCADE`,
  ];
  const sibling = parent && `${parent.column}=NEW.${parent.column}`;
  const clearDefault = `UPDATE ${table} SET is_default=0${sibling ? ` WHERE ${sibling}` : ""}`;
  const trigger = (title: string, event: string, condition: string, action: string): string =>
    `CREATE TRIGGER IF NOT EXISTS ${prefix}_default_${title}_trigger ${event} ON ${table} ` +
    `FOR EACH ROW WHEN ${condition} BEGIN ${action}; END`;
  return [
    `CREATE TABLE IF NOT EXISTS ${table}( ${columns.filter(Boolean).join(", ")} )`,
    `CREATE UNIQUE INDEX IF NOT EXISTS ${prefix}Index ON ${table}(${name})`,
    trigger("before_insert", "BEFORE INSERT", "NEW.is_default=1", clearDefault),
    trigger(
      "after_insert",
      "AFTER INSERT",
      `NOT EXISTS (SELECT id FROM ${table} WHERE is_default=1${sibling ? ` AND ${sibling}` : ""})`,
      `UPDATE ${table} SET is_default=1 WHERE ${name}=NEW.${name}`,
    ),
    trigger("update", "BEFORE UPDATE", "NEW.is_default=1 AND OLD.is_default=0", clearDefault),
  ];
}
