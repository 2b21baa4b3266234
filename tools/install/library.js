// Checks of an installed xsec that every way of installing must pass.
import { publicEntryPoints } from "../scripts/workspace.js";
import { scratch } from "../testing/scratch.js";
import { ensureSwtpm, startSwtpm } from "../testing/swtpm.js";
import { runModule } from "./user.js";

/** The subpaths that are modules, such as "face/node". */
export const MODULES = publicEntryPoints()
  .filter(({ file }) => file.endsWith(".js"))
  .map(({ name }) => name);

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

/** Every subpath loads, with one copy of each class, and the parts that load native code work. */
export async function checkLibrary(t, folder, { node } = {}) {
  const check = (t, code, env) => t.resolves(runModule(t, folder, code, { node, env }));
  await t.test("one copy of each class", (t) => check(t, ONE_COPY));
  await t.test("pib.db, through libsql or node:sqlite", (t) => check(t, SIGN));
  await t.test("a TPM 2.0, through koffi", { skip: ensureSwtpm() }, async (t) => {
    const { env } = await startSwtpm(t);
    await check(t, SIGN, { ...env, NDN_CLIENT_PIB: `pib-sqlite3:${scratch(t)}`, NDN_CLIENT_TPM: "tpm-hw:" });
  });
}
