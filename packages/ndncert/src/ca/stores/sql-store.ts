import { Certificate, Name } from "@x/packet";
import { keyOfRevocation, namesAtStake } from "../revoked.js";
import type { CaStore, CertificateQuery, Invitation, Issuance, IssuedCertificate, IssueResult } from "../store.js";
import type { QueueLimits, Quota, StoredRequest, StoredRevocation } from "../store.js";
import { sql, type Row, type SqlDatabase, type Statement, type Value, type Work } from "./sql-database.js";
import { prepareSchema } from "./sql-schema.js";

const REQUESTS = "SELECT id, revision, identity, queue, expires, state FROM ca_requests";
const CERTIFICATES = "SELECT wire, serial, issued_at, challenge, proof FROM ca_certificates";

/** The store in SQLite or PostgreSQL. Writers take turns, so what a transaction has read stays true until it ends. */
export class SqlCaStore implements CaStore {
  readonly #database: SqlDatabase;

  private constructor(database: SqlDatabase) {
    this.#database = database;
  }

  static async open(database: SqlDatabase): Promise<SqlCaStore> {
    try {
      await database.write(() => prepareSchema(database));
      return new SqlCaStore(database);
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  async request(id: string): Promise<StoredRequest | undefined> {
    const [row] = await this.#database.read({ text: `${REQUESTS} WHERE id = ?`, parameters: [id] });
    return row && toRequest(row);
  }

  async requests(queue: string): Promise<StoredRequest[]> {
    const text = `${REQUESTS} WHERE queue = ? ORDER BY serial`;
    return (await this.#database.read({ text, parameters: [queue] })).map(toRequest);
  }

  saveRequest(request: StoredRequest, limits: QueueLimits): Promise<boolean> {
    return this.#database.write(function* (): Work<boolean> {
      if (!(yield* isNext(request))) return false;
      yield* putRequest(request, limits);
      return true;
    });
  }

  addInvitation({ hash, identity, expires }: Invitation): Promise<void> {
    return this.#run(sql`INSERT INTO ca_invitations VALUES (${hash}, ${identity.wire}, ${expires})`);
  }

  async invitation(hash: string): Promise<Invitation | undefined> {
    const [row] = await this.#database.read(sql`SELECT identity, expires FROM ca_invitations WHERE hash = ${hash}`);
    return row && { hash, identity: toName(row[0]), expires: Number(row[1]) };
  }

  spend(quotas: readonly Quota[], now: number): Promise<boolean> {
    return this.#database.write(() => spend(quotas, now));
  }

  refund(keys: readonly string[]): Promise<void> {
    return this.#run(
      ...keys.map((key) => sql`UPDATE ca_counts SET spent = spent - 1 WHERE name = ${key} AND spent > 0`),
    );
  }

  issue(issuance: Issuance): Promise<IssueResult> {
    return this.#database.write(() => issue(issuance));
  }

  async certificate(name: Name): Promise<IssuedCertificate | undefined> {
    const [row] = await this.#database.read({ text: `${CERTIFICATES} WHERE name = ?`, parameters: [name.wire] });
    return row && toIssued(row);
  }

  async certificates(query: CertificateQuery = {}): Promise<IssuedCertificate[]> {
    const conditions = Object.entries<Value | undefined>({
      "key_name = ?": query.key?.wire,
      "identity = ?": query.identity?.wire,
      "proof = ?": query.proof?.wire,
      "not_after >= ?": query.unexpiredAt,
      "serial < ?": query.before,
    }).filter(([, value]) => value !== undefined);
    const where = conditions.map(([condition]) => condition).join(" AND ");
    const text = `${CERTIFICATES} ${where && `WHERE ${where}`} ORDER BY serial DESC LIMIT ?`;
    const parameters = [...conditions.map(([, value]) => value!), Math.min(query.limit ?? Infinity, 2 ** 31 - 1)];
    return (await this.#database.read({ text, parameters })).map(toIssued);
  }

  revoke(name: Name, record: Uint8Array): Promise<boolean> {
    return this.#database.write(function* (): Work<boolean> {
      if (yield* isRevoked(name)) return false;
      yield sql`INSERT INTO ca_revocations (name, key_name, record)
        VALUES (${name.wire}, ${keyOfRevocation(name).wire}, ${record})`;
      return true;
    });
  }

  async revocation(name: Name): Promise<Uint8Array | undefined> {
    const [row] = await this.#database.read(sql`SELECT record FROM ca_revocations WHERE name = ${name.wire}`);
    return row && toBytes(row[0]);
  }

  async revocations(key: Name): Promise<StoredRevocation[]> {
    const statement = sql`SELECT name, record FROM ca_revocations WHERE key_name = ${key.wire} ORDER BY serial`;
    const rows = await this.#database.read(statement);
    return rows.map(([name, record]) => ({ name: toName(name), record: toBytes(record) }));
  }

  sweep(now: number): Promise<void> {
    return this.#run(
      sql`DELETE FROM ca_requests WHERE expires <= ${now}`,
      sql`DELETE FROM ca_invitations WHERE expires <= ${now}`,
      sql`DELETE FROM ca_counts WHERE expires <= ${now}`,
    );
  }

  close(): Promise<void> {
    return this.#database.close();
  }

  #run(...statements: Statement[]): Promise<void> {
    return this.#database.write(function* (): Work<void> {
      for (const statement of statements) yield statement;
    });
  }
}

function* exists(statement: Statement): Work<boolean> {
  return (yield statement).length > 0;
}

function isRevoked(name: Name): Work<boolean> {
  return exists(sql`SELECT 1 FROM ca_revocations WHERE name = ${name.wire}`);
}

function* isNext({ id, revision }: StoredRequest): Work<boolean> {
  const [row] = yield sql`SELECT revision FROM ca_requests WHERE id = ${id}`;
  return Number(row?.[0] ?? 0) === revision - 1;
}

function* putRequest(request: StoredRequest, { total, perName }: QueueLimits): Work<void> {
  const { id, revision, queue, expires, state } = request;
  const identity = request.identity.wire;
  // Deleted and added, for the new serial that puts it last in its queue.
  yield sql`DELETE FROM ca_requests WHERE id = ${id}`;
  yield sql`INSERT INTO ca_requests (id, revision, identity, queue, expires, state)
    VALUES (${id}, ${revision}, ${identity}, ${queue}, ${expires}, ${state})`;
  yield sql`DELETE FROM ca_requests WHERE queue = ${queue} AND identity = ${identity} AND serial <= (
    SELECT serial FROM ca_requests WHERE queue = ${queue} AND identity = ${identity}
    ORDER BY serial DESC LIMIT 1 OFFSET ${perName})`;
  yield sql`DELETE FROM ca_requests WHERE queue = ${queue} AND serial <= (
    SELECT serial FROM ca_requests WHERE queue = ${queue} ORDER BY serial DESC LIMIT 1 OFFSET ${total})`;
}

function* spend(quotas: readonly Quota[], now: number): Work<boolean> {
  const updates: Statement[] = [];
  for (const { key, limit, period } of quotas) {
    const [row] = yield sql`SELECT spent, expires FROM ca_counts WHERE name = ${key} AND expires > ${now}`;
    const [spent, expires] = row ? [Number(row[0]), Number(row[1])] : [0, now + period];
    if (spent >= limit) return false;
    updates.push(sql`INSERT INTO ca_counts VALUES (${key}, ${spent + 1}, ${expires})
      ON CONFLICT (name) DO UPDATE SET spent = excluded.spent, expires = excluded.expires`);
  }
  for (const update of updates) yield update;
  return true;
}

function* issue(issuance: Issuance): Work<IssueResult> {
  const { certificate, issuedAt, challenge, proof, invitation, request, limits } = issuance;
  const { name, keyName, identity, validity, wire } = certificate;
  if (!(yield* isNext(request))) return "conflict";
  if (yield* exists(sql`SELECT 1 FROM ca_certificates WHERE name = ${name.wire}`)) return "conflict";
  for (const atStake of namesAtStake(issuance)) if (yield* isRevoked(atStake)) return "revoked";
  if (invitation !== undefined) {
    const isGood = yield* exists(sql`SELECT 1 FROM ca_invitations
      WHERE hash = ${invitation} AND identity = ${identity.wire} AND expires > ${issuedAt}`);
    if (!isGood) return "no-invitation";
    yield sql`DELETE FROM ca_invitations WHERE hash = ${invitation}`;
  }
  yield sql`INSERT INTO ca_certificates (name, key_name, identity, not_after, issued_at, challenge, proof, wire)
    VALUES (${name.wire}, ${keyName.wire}, ${identity.wire}, ${validity.notAfter}, ${issuedAt}, ${challenge},
      ${proof?.wire ?? null}, ${wire})`;
  yield* putRequest(request, limits);
  return "issued";
}

const toBytes = (column: unknown): Uint8Array => new Uint8Array(column as Uint8Array);
const toName = (column: unknown): Name => Name.decode(toBytes(column));

function toRequest([id, revision, identity, queue, expires, state]: Row): StoredRequest {
  return {
    id: id as string,
    revision: Number(revision),
    identity: toName(identity),
    queue: queue as string,
    expires: Number(expires),
    state: state as string,
  };
}

function toIssued([wire, serial, issuedAt, challenge, proof]: Row): IssuedCertificate {
  return {
    certificate: Certificate.decode(wire as Uint8Array),
    serial: Number(serial),
    issuedAt: Number(issuedAt),
    challenge: challenge as string,
    proof: proof === null ? undefined : toName(proof),
  };
}
