import { NdncertError } from "../../errors.js";
import { sql, type SqlDatabase, type Work } from "./sql-database.js";

const VERSION = 1;

/** Names are kept as their TLV, and times as Unix milliseconds. */
function schema({ bytes, serial }: SqlDatabase["types"]): string[] {
  return [
    `CREATE TABLE ca_requests (serial ${serial}, id TEXT NOT NULL UNIQUE, revision BIGINT NOT NULL,
      identity ${bytes} NOT NULL, queue TEXT NOT NULL, expires BIGINT NOT NULL, state TEXT NOT NULL)`,
    "CREATE INDEX ca_requests_by_queue ON ca_requests (queue, serial)",
    "CREATE INDEX ca_requests_by_name ON ca_requests (queue, identity, serial)",
    `CREATE TABLE ca_invitations (hash TEXT PRIMARY KEY, identity ${bytes} NOT NULL, expires BIGINT NOT NULL)`,
    "CREATE INDEX ca_invitations_by_expiry ON ca_invitations (expires)",
    "CREATE TABLE ca_counts (name TEXT PRIMARY KEY, spent BIGINT NOT NULL, expires BIGINT NOT NULL)",
    `CREATE TABLE ca_certificates (serial ${serial}, name ${bytes} NOT NULL UNIQUE, key_name ${bytes} NOT NULL,
      identity ${bytes} NOT NULL, not_after BIGINT NOT NULL, issued_at BIGINT NOT NULL, challenge TEXT NOT NULL,
      proof ${bytes}, wire ${bytes} NOT NULL)`,
    "CREATE INDEX ca_certificates_by_key ON ca_certificates (key_name, serial)",
    "CREATE INDEX ca_certificates_by_identity ON ca_certificates (identity, serial)",
    "CREATE INDEX ca_certificates_by_proof ON ca_certificates (proof, serial) WHERE proof IS NOT NULL",
    `CREATE TABLE ca_revocations (serial ${serial}, name ${bytes} NOT NULL UNIQUE, key_name ${bytes} NOT NULL,
      record ${bytes} NOT NULL)`,
    "CREATE INDEX ca_revocations_by_key ON ca_revocations (key_name, serial)",
  ];
}

/** Makes the tables if they are missing, and refuses those of a later version. */
export function* prepareSchema({ types, description }: SqlDatabase): Work<void> {
  yield sql`CREATE TABLE IF NOT EXISTS ca_format (version BIGINT NOT NULL)`;
  const [found] = yield sql`SELECT version FROM ca_format`;
  if (!found) {
    for (const text of schema(types)) yield { text, parameters: [] };
    yield sql`INSERT INTO ca_format VALUES (${VERSION})`;
  } else if (Number(found[0]) !== VERSION) {
    const problem = `${description} is a CA store of version ${Number(found[0])}, and this xsec reads ${VERSION}`;
    throw new NdncertError("STORE_FAILED", `${problem}; upgrade xsec`);
  }
}
