// The tables of ndnsec-public-info.db. Names are URI text, and times Unix seconds.
import { escapeControls, messageOf } from "@x/base";
import { PublicKey } from "@x/crypto";
import { Name } from "@x/packet";
import type { SqlQuery, SqlValue } from "@x/pib";
import { IdentityCertificate } from "../identity-certificate.js";
import { keyOfCertificateName, toV1Uri } from "../names.js";
import { Contents, type Change, type Entry, type Level } from "./contents.js";

export const SCHEMA = [
  "CREATE TABLE TpmInfo (tpm_locator BLOB NOT NULL, PRIMARY KEY (tpm_locator))",
  "CREATE TABLE Identity (identity_name BLOB NOT NULL, default_identity INTEGER DEFAULT 0, PRIMARY KEY (identity_name))",
  `CREATE TABLE Key (identity_name BLOB NOT NULL, key_identifier BLOB NOT NULL, key_type INTEGER, public_key BLOB,
    default_key INTEGER DEFAULT 0, active INTEGER DEFAULT 0, PRIMARY KEY (identity_name, key_identifier))`,
  `CREATE TABLE Certificate (cert_name BLOB NOT NULL, cert_issuer BLOB NOT NULL, identity_name BLOB NOT NULL,
    key_identifier BLOB NOT NULL, not_before TIMESTAMP, not_after TIMESTAMP, certificate_data BLOB NOT NULL,
    valid_flag INTEGER DEFAULT 1, default_cert INTEGER DEFAULT 0, PRIMARY KEY (cert_name))`,
  "CREATE INDEX identity_index ON Identity (identity_name)",
  "CREATE INDEX key_index ON Key (identity_name)",
  "CREATE INDEX cert_index ON Certificate (cert_name)",
  "CREATE INDEX subject ON Certificate (identity_name)",
];

// Key.active cannot say that a key is revoked, since other writers leave it at 0 for all. The name holds the version.
const REVOKED = "XsecRevoked1";
const TABLES = { identity: "Identity", key: "Key", certificate: "Certificate" } as const;
const FLAGS = { identity: "default_identity", key: "default_key", certificate: "default_cert" } as const;

// Everything is read as bytes, so that a damaged value reaches our checks rather than the engine's.
const SELECTS: Readonly<Record<Level, string>> = {
  identity: "SELECT rowid, default_identity = 1, CAST(identity_name AS BLOB) FROM Identity",
  key: `SELECT rowid, default_key = 1, CAST(identity_name AS BLOB), CAST(public_key AS BLOB),
    CAST(key_identifier AS BLOB) FROM Key`,
  certificate: `SELECT rowid, default_cert = 1, CAST(cert_name AS BLOB), CAST(certificate_data AS BLOB),
    valid_flag = 0 FROM Certificate`,
};

export function readContents(query: SqlQuery): Contents {
  const contents = new Contents();
  for (const level of ["identity", "key"] as const)
    for (const row of query(SELECTS[level])) addRow(contents, level, row);
  try {
    // Where 0 is the column's default, it says nothing about the certificate.
    const flagCounts = !query("PRAGMA table_info(Certificate)").some(
      ([, column, , , initial]) => column === "valid_flag" && initial !== "1",
    );
    for (const row of query(SELECTS.certificate)) {
      const entry = addRow(contents, "certificate", row);
      if (entry && flagCounts && row[4] === 1) contents.markRevoked("certificate", toV1Uri(entry.name));
    }
  } catch (error) {
    // The keys are worth more than the certificates, and do not need them.
    if (!/malformed|no such/i.test(messageOf(error))) throw error;
    contents.damage.push({
      level: "certificate",
      name: "Certificate",
      reason: `the table Certificate cannot be read: ${messageOf(error)}`,
    });
  }
  if (query("SELECT 1 FROM sqlite_master WHERE name = ?", [REVOKED]).length > 0) {
    for (const [level, uri] of query(`SELECT CAST(level AS BLOB), CAST(name AS BLOB) FROM ${REVOKED}`)) {
      contents.markRevoked(textOf(level), textOf(uri));
    }
  }
  return contents;
}

function addRow(contents: Contents, level: Level, [row, isDefault, first, data, id]: SqlValue[]): Entry | undefined {
  const uri = level === "key" ? `${textOf(first).replace(/\/$/, "")}/${textOf(id)}` : textOf(first);
  try {
    if (!textOf(first).startsWith("/") || /[^\x21-\x7e]/.test(uri)) throw new Error("its name is not a URI");
    const name = Name.from(uri);
    const parent = parentOf(level, name, textOf(first));
    if (contents.find(level, name)) throw new Error("another row has the same name");
    const bytes = data instanceof Uint8Array ? data : new Uint8Array();
    const entry = { level, name, parent, data: bytes, isDefault: isDefault === 1, stored: { row: row as number, uri } };
    contents.apply({ op: "add", entry });
    return entry;
  } catch (error) {
    const name = escapeControls(uri.slice(0, 500));
    const reason = `the ${level} ${name} (row ${String(row)} of ${TABLES[level]}) is damaged: ${messageOf(error)}`;
    contents.damage.push({ level, name, reason });
    return undefined;
  }
}

function parentOf(level: Level, name: Name, identityUri: string): Name | undefined {
  if (level === "identity") return undefined;
  const parent = level === "key" ? Name.from(identityUri) : keyOfCertificateName(name);
  if (!parent) throw new Error("its name is not that of a v1 certificate");
  if (level === "key" && parent.length !== name.length - 1) throw new Error("its key id is not one component");
  return parent;
}

function textOf(value: SqlValue | undefined): string {
  return value instanceof Uint8Array ? new TextDecoder().decode(value) : "";
}

export function writeChange(query: SqlQuery, contents: Contents, change: Change): void {
  if (change.op === "revoke") {
    query(`CREATE TABLE IF NOT EXISTS ${REVOKED} (level TEXT NOT NULL, name TEXT NOT NULL, PRIMARY KEY (level, name))`);
    query(`INSERT OR IGNORE INTO ${REVOKED} VALUES (?, ?)`, [change.level, toV1Uri(change.name)]);
    const row = change.level === "certificate" ? contents.find("certificate", change.name)?.stored?.row : undefined;
    if (row !== undefined) query("UPDATE Certificate SET valid_flag = 0 WHERE rowid = ?", [row]);
    return;
  }
  const { level, stored } = change.entry;
  if (change.op === "flag") {
    query(`UPDATE ${TABLES[level]} SET ${FLAGS[level]} = ? WHERE rowid = ?`, [Number(change.isDefault), stored!.row]);
  } else if (change.op === "remove") {
    query(`DELETE FROM ${TABLES[level]} WHERE rowid = ?`, [stored!.row]);
  } else {
    const row = { ...columnsOf(change.entry), [FLAGS[level]]: Number(change.entry.isDefault) };
    const columns = Object.keys(row);
    const marks = columns.map(() => "?");
    query(`INSERT INTO ${TABLES[level]} (${columns.join()}) VALUES (${marks.join()})`, Object.values(row));
  }
}

function columnsOf({ level, name, parent, data }: Entry): Record<string, SqlValue> {
  if (level === "identity") return { identity_name: toV1Uri(name) };
  const keyName = level === "key" ? name : parent!;
  const key = { identity_name: toV1Uri(keyName.slice(0, -1)), key_identifier: toV1Uri(keyName.slice(-1)).slice(1) };
  // ndn-js's numbers. Writers disagree on them, so they are never read.
  if (level === "key") return { ...key, key_type: PublicKey.fromSpki(data).type === "rsa" ? 0 : 1, public_key: data };
  const { signatureInfo, validity } = IdentityCertificate.decode(data);
  return {
    ...key,
    cert_name: toV1Uri(name),
    cert_issuer: toV1Uri(signatureInfo.keyLocator ?? Name.from("/")),
    not_before: validity.notBefore / 1000,
    not_after: validity.notAfter / 1000,
    certificate_data: data,
    valid_flag: 1,
  };
}
