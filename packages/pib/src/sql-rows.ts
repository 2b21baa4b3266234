// The queries on pib.db. Table and column names come from the schema; all else is bound as a parameter.
import { concatBytes, equalBytes, messageOf } from "@x/base";
import { Name } from "@x/packet";
import { TlvWriter, tlvSize } from "@x/tlv";
import { keyMismatch, notFound } from "./errors.js";
import { TABLES } from "./schema.js";
import type { SqlQuery, SqlValue } from "./sql-driver.js";
import { PARENT_LEVEL, parentName, type PibChange, type PibEntry, type PibLevel } from "./store.js";

const NAME_TYPE = 7;

export function selectEntries(query: SqlQuery, level: PibLevel, where = "1", parameters: SqlValue[] = []): PibEntry[] {
  const { table, name, data = "NULL" } = TABLES[level];
  return query(`SELECT ${name}, ${data}, is_default FROM ${table} WHERE ${where}`, parameters).map((row) => {
    try {
      const bytes = row[1] instanceof Uint8Array ? row[1] : new Uint8Array();
      return { name: Name.decode(row[0] as Uint8Array), data: bytes, isDefault: row[2] === 1 };
    } catch (cause) {
      throw new Error(`a malformed name in table ${table}: ${messageOf(cause)}`, { cause });
    }
  });
}

export function selectEntry(query: SqlQuery, level: PibLevel, name: Name): PibEntry | undefined {
  return selectEntries(query, level, `${TABLES[level].name}=?`, [name.wire])[0];
}

/**
 * The schema has no index on a row's parent, and may not gain one. But a child's name starts with its parent's, after
 * a header that holds the name's length, so for each length in use the children are one range of the name index.
 */
export function selectChildren(query: SqlQuery, level: PibLevel, parent: Name): PibEntry[] {
  const { table, name } = TABLES[level];
  const children: PibEntry[] = [];
  for (let length = parent.value.length; ; length++) {
    const [first] = selectEntries(query, level, `${name}>=? ORDER BY ${name} LIMIT 1`, [nameHeader(length)]);
    if (!first) return children;
    if (first.name.value.length < length) throw new Error(`a malformed name header in table ${table}`);
    length = first.name.value.length;
    const start = concatBytes(nameHeader(length), parent.value);
    // No component's type starts with 0xff.
    const range = selectEntries(query, level, `${name}>? AND ${name}<?`, [start, Uint8Array.from([...start, 0xff])]);
    for (const entry of range) if (entry.name.length === parent.length + 2) children.push(entry);
  }
}

function nameHeader(length: number): Uint8Array {
  return new TlvWriter(new Uint8Array(tlvSize(NAME_TYPE, length) - length)).header(NAME_TYPE, length).bytes;
}

export function selectTpmLocator(query: SqlQuery): string | undefined {
  // python-ndn stores it as a BLOB.
  const [row] = query("SELECT CAST(tpm_locator AS TEXT) FROM tpmInfo");
  return (row?.[0] as string | null | undefined) || undefined;
}

export function applyChange(query: SqlQuery, change: PibChange): void {
  if (change.op === "reset") {
    for (const table of ["certificates", "keys", "identities", "tpmInfo"]) query(`DELETE FROM ${table}`);
  } else if (change.op === "bindTpm") {
    if (selectTpmLocator(query) !== undefined) return;
    query("DELETE FROM tpmInfo");
    query("INSERT INTO tpmInfo (tpm_locator) VALUES (?)", [change.locator]);
  } else if (change.op === "put") {
    put(query, change.level, change.name, change.data);
  } else {
    const { table } = TABLES[change.level];
    const id = idOf(query, change.level, change.name);
    if (change.op === "setDefault" && id === null) throw notFound(change.level, change.name);
    query(`${change.op === "remove" ? `DELETE FROM ${table}` : `UPDATE ${table} SET is_default=1`} WHERE id=?`, [id]);
  }
}

function put(query: SqlQuery, level: PibLevel, name: Name, data: Uint8Array): void {
  const columns = TABLES[level];
  const old = selectEntry(query, level, name);
  if (old) {
    if (level === "identity" || equalBytes(old.data, data)) return;
    if (level === "key") throw keyMismatch(name);
    query(`UPDATE ${columns.table} SET ${columns.data} = ? WHERE ${columns.name}=?`, [data, name.wire]);
    return;
  }
  const above = PARENT_LEVEL[level];
  if (!above) {
    query(`INSERT INTO ${columns.table} (${columns.name}) VALUES (?)`, [name.wire]);
    return;
  }
  const parentId = idOf(query, above, parentName(name));
  if (parentId === null) throw notFound(above, parentName(name));
  query(`INSERT INTO ${columns.table} (${columns.parent?.column}, ${columns.name}, ${columns.data}) VALUES (?, ?, ?)`, [
    parentId,
    name.wire,
    data,
  ]);
}

function idOf(query: SqlQuery, level: PibLevel, name: Name): SqlValue {
  const { table, name: column } = TABLES[level];
  return query(`SELECT id FROM ${table} WHERE ${column}=?`, [name.wire])[0]?.[0] ?? null;
}
