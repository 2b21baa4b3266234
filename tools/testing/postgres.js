import { execFileSync } from "node:child_process";
import { chownSync, existsSync, readdirSync } from "node:fs";
import path from "node:path";
import pg from "pg";
import { ensurePackages } from "../scripts/system-packages.js";
import { scratch } from "./scratch.js";
import { ServerProcess } from "./server-process.js";

const VERSIONS = "/usr/lib/postgresql";

function findPrograms() {
  const folders = existsSync(VERSIONS) ? readdirSync(VERSIONS).map((name) => path.join(VERSIONS, name, "bin")) : [];
  return folders.find((folder) => existsSync(path.join(folder, "initdb")));
}

/** PostgreSQL refuses to run as root. */
function ordinaryUser(folder) {
  if (process.getuid() !== 0) return {};
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"])));
  chownSync(folder, uid, gid);
  return { uid, gid };
}

/**
 * Starts a PostgreSQL that stops when the test ends. It listens only on a Unix socket in a scratch folder.
 * `database()` makes an empty database and gives its URL.
 */
export async function startPostgres(t) {
  const missing = ensurePackages(["postgresql"], findPrograms);
  if (missing) throw new Error(`PostgreSQL is missing; ${missing}`);
  const [programs, folder] = [findPrograms(), scratch(t)];
  const options = { cwd: folder, env: {}, ...ordinaryUser(folder) };
  execFileSync(path.join(programs, "initdb"), ["-D", "data", "-U", "xsec", "-A", "trust", "-E", "UTF8", "-N"], options);

  const urlOf = (database) => `postgres://xsec@/${database}?host=${folder}&port=5432`;
  async function run(sql, url = urlOf("postgres")) {
    const client = new pg.Client(url);
    await client.on("error", () => undefined).connect();
    return client.query(sql).finally(() => client.end());
  }
  const server = new ServerProcess(path.join(programs, "postgres"), ["-D", "data", "-k", folder, "-h", "", "-F"], {
    ...options,
    isReady: () => run("SELECT 1"),
  });
  // Its own signal for stopping at once, which also ends its child processes.
  const crash = () => server.stop("SIGQUIT");
  t.teardown(crash);
  await server.start();
  let count = 0;
  async function database() {
    const name = `ca${++count}`;
    await run(`CREATE DATABASE ${name}`);
    return urlOf(name);
  }
  return { database, run, crash, start: () => server.start(), programs };
}
