import { cpSync, existsSync, mkdirSync, readdirSync, realpathSync, symlinkSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { openKeyChain } from "@x/keychain-node";
import t from "tap";
import { isolated, scratch } from "../../../tools/testing/scratch.js";
import { ensureSwtpm, startSwtpm } from "../../../tools/testing/swtpm.js";

await t.test("tpm-hw: keeps its keys and its PIB in ~/.ndn/tpm-hw", { skip: ensureSwtpm() }, async (t) => {
  const [{ env }, home] = [await startSwtpm(t), scratch(t)];
  const options = { ...isolated(home), env, tpm: "tpm-hw:" };
  const first = await openKeyChain(options);
  const { publicKey } = await (await first.createIdentity("/hardware")).defaultKey();
  await first.close();
  t.same(readdirSync(path.join(home, ".ndn")), ["tpm-hw"]);
  t.match(readdirSync(path.join(home, ".ndn/tpm-hw")).sort(), [/^[0-9a-f]{64}\.pem$/, "pib.db"]);

  const second = await openKeyChain(options);
  const message = Uint8Array.of(1, 2, 3);
  t.ok(await publicKey.verify(message, await second.signBytes(message)));
  await second.close();
});

await t.test("without @x/tpm-hw the other back ends work, and tpm-hw: says what to install", async (t) => {
  const [copy, home, source] = [scratch(t), scratch(t), path.resolve(import.meta.dirname, "..")];
  for (const entry of ["dist", "package.json"])
    cpSync(path.join(source, entry), path.join(copy, entry), { recursive: true });
  mkdirSync(path.join(copy, "node_modules/@x"), { recursive: true });
  for (const name of readdirSync(path.join(source, "node_modules/@x")).filter((name) => name !== "tpm-hw")) {
    symlinkSync(realpathSync(path.join(source, "node_modules/@x", name)), path.join(copy, "node_modules/@x", name));
  }
  const installed = await import(pathToFileURL(path.join(copy, "dist/index.js")));
  const refusal = { code: "TPM_LIBRARY_MISSING", message: "@x/tpm-hw" };
  await t.rejects(installed.openKeyChain({ ...isolated(home), tpm: "tpm-hw:" }), refusal);
  t.notOk(existsSync(path.join(home, ".ndn")));
  await t.resolves((await installed.openKeyChain(isolated(home))).close());
});
