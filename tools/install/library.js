// Checks of an installed xsec that every way of installing must pass.
import { createServer } from "node:net";
import { publicEntryPoints } from "../scripts/workspace.js";
import { scratch } from "../testing/scratch.js";
import { listen } from "../testing/server-process.js";
import { ensureSofthsm, newToken } from "../testing/softhsm.js";
import { ensureSwtpm, startSwtpm } from "../testing/swtpm.js";
import { runModule } from "./user.js";

/** The subpaths that are modules, such as "face/node". */
export const MODULES = publicEntryPoints()
  .filter(({ file }) => file.endsWith(".js"))
  .map(({ name }) => name);

/** What a user installs beside xsec for a CA on PostgreSQL. */
export const PG = "pg@8.23.1";

const ONE_COPY = `
  import assert from "node:assert";
  const entries = ${JSON.stringify(MODULES.filter((name) => name !== "ndnts").map((name) => `xsec/${name}`))};
  const values = new Set((await Promise.all(entries.map((name) => import(name)))).flatMap(Object.values));
  for (const entry of ["xsec", "xsec/node"]) {
    for (const [name, value] of Object.entries(await import(entry))) assert(values.has(value), name);
  }
  const { XsecError } = await import("xsec");
  const errors = [...values].filter((value) => value.prototype instanceof Error && value !== XsecError);
  assert(errors.length > 10);
  for (const error of errors) assert(error.prototype instanceof XsecError, error.name);`;

const SIGN = `
  import assert from "node:assert";
  import { Data, Validator, hierarchicalPolicy } from "xsec";
  import { openKeyChain } from "xsec/node";
  const keyChain = await openKeyChain();
  assert(keyChain.tpm.locator.startsWith(process.env.NDN_CLIENT_TPM.split(":")[0]));
  const site = await keyChain.createIdentity("/site");
  const data = await keyChain.signData({ name: "/site/note" }, site);
  assert(data instanceof Data);
  await new Validator({ policy: hierarchicalPolicy(), anchors: [await site.defaultCertificate()] }).validate(data);
  await keyChain.close();`;

const OPEN_POSTGRES = `
  import { openPostgresStore } from "xsec/ndncert/ca";
  await openPostgresStore(process.env.STORE).catch(({ message }) => console.log(message));`;

/** What a CA says when it opens a store on a server that turns away every client of PostgreSQL. */
export async function postgresAnswer(t, folder, { node } = {}) {
  const fields = Buffer.from("SFATAL\0C28000\0Mturned away by the test\0\0");
  const errorResponse = Buffer.concat([Buffer.from("E"), Buffer.of(0, 0, 0, 4 + fields.length), fields]);
  const server = createServer((socket) => socket.on("error", () => {}).once("data", () => socket.end(errorResponse)));
  const env = { STORE: `postgres://ca@127.0.0.1:${await listen(server)}/ca` };
  t.teardown(() => server.close());
  return runModule(t, folder, OPEN_POSTGRES, { node, env });
}

/** Every subpath loads, with one copy of each class, and the optional parts work. The project must have `PG`. */
export async function checkLibrary(t, folder, { node } = {}) {
  const check = (t, code, env) => t.resolves(runModule(t, folder, code, { node, env }));
  await t.test("one copy of each class", (t) => check(t, ONE_COPY));
  await t.test("pib.db, through libsql or node:sqlite", (t) => check(t, SIGN));
  await t.test("a TPM 2.0, through koffi", { skip: ensureSwtpm() }, async (t) => {
    const { env } = await startSwtpm(t);
    await check(t, SIGN, { ...env, NDN_CLIENT_PIB: `pib-sqlite3:${scratch(t)}`, NDN_CLIENT_TPM: "tpm-hw:" });
  });
  await t.test("a PKCS #11 token, through koffi in a worker", { skip: ensureSofthsm() }, async (t) => {
    const { env, locator } = newToken(t);
    await check(t, SIGN, { ...env, NDN_CLIENT_PIB: `pib-sqlite3:${scratch(t)}`, NDN_CLIENT_TPM: locator });
  });
  t.match(await postgresAnswer(t, folder, { node }), "turned away by the test", "PostgreSQL, through pg");
}
