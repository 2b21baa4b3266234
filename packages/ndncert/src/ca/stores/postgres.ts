import { codeOf, messageOf } from "@x/base";
import type { Pool, PoolClient } from "pg";
import { NdncertError } from "../../errors.js";
import { SECOND } from "../../time.js";
import type { CaStore } from "../store.js";
import type { Row, Statement, Work } from "./sql-database.js";
import { SqlCaStore } from "./sql-store.js";

/**
 * Every writer takes one lock ("xsec" in ASCII), and then sees all that was committed before. The timeout frees the
 * lock if a replica hangs while it holds it.
 */
const BEGIN = `BEGIN ISOLATION LEVEL READ COMMITTED;
  SET LOCAL idle_in_transaction_session_timeout = '15s'; SELECT pg_advisory_xact_lock(2020828515)`;

/**
 * Opens a store in PostgreSQL, and creates its tables if they are missing. Replicas of one CA share it, and each CA
 * needs a database or schema of its own. The `pg` package must be installed, and is loaded only here.
 *
 * @param url - Such as `postgres://user@host/database`. `pg` takes what it lacks from `PGPASSWORD` and the like.
 */
export async function openPostgresStore(url: string): Promise<CaStore> {
  const description = "the CA's PostgreSQL store";
  const fail = (cause: unknown): never => {
    if (cause instanceof NdncertError) throw cause;
    const reason = messageOf(cause) || (codeOf(cause) ?? "it failed");
    throw new NdncertError("STORE_FAILED", `cannot use ${description}: ${reason}`, { cause });
  };
  const { default: pg } = await import("pg").catch((cause: unknown) => {
    throw new NdncertError("STORE_FAILED", "a PostgreSQL store needs the pg package; run npm install pg", { cause });
  });
  const timeouts = { connectionTimeoutMillis: 10 * SECOND, query_timeout: 30 * SECOND };
  const pool = new pg.Pool({ connectionString: url, allowExitOnIdle: true, ...timeouts });
  // A lost connection fails the query that meets it. Without listeners it would end the process too.
  pool.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined));
  return SqlCaStore.open({
    description,
    types: { bytes: "BYTEA", serial: "BIGSERIAL PRIMARY KEY" },
    read: (statement) => query(pool, statement).catch(fail),
    write: (work) => transact(pool, work()).catch(fail),
    close: async () => (pool.ending ? undefined : pool.end()),
  });
}

async function transact<Result>(pool: Pool, work: Work<Result>): Promise<Result> {
  const client = await pool.connect();
  try {
    await client.query(BEGIN);
    let step = work.next();
    while (!step.done) step = work.next(await query(client, step.value));
    await client.query("COMMIT");
    client.release();
    return step.value;
  } catch (error) {
    // Closing the connection rolls back, even where a ROLLBACK could not be sent.
    client.release(true);
    throw error;
  }
}

async function query(client: Pool | PoolClient, { text, parameters }: Statement): Promise<Row[]> {
  let count = 0;
  const numbered = text.replaceAll("?", () => `$${++count}`);
  return (await client.query({ text: numbered, values: [...parameters], rowMode: "array" })).rows;
}
