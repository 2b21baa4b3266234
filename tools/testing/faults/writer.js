// Makes one change to the key chain in a home folder: node writer.js HOME create|import|delete [FAULT STEP]
// With FAULT, which is "kill" or an error code, the write numbered STEP fails that way, and so do all after it.
// It prints the outcome as JSON.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import path from "node:path";
import { KeyChain } from "@x/keychain";
import { SafeBag } from "@x/packet";
import { SqlPibStore } from "@x/pib";
import { FileSqlDriver } from "@x/pib-file";
import { FileTpmBackend } from "@x/tpm-file";
import { TestClock } from "../clock.js";

const [home, operation, fault, failAt = Infinity] = process.argv.slice(2);
let steps = 0;

function step() {
  if (++steps < Number(failAt)) return;
  if (fault === "kill") process.kill(process.pid, "SIGKILL");
  throw Object.assign(new Error(`${fault}: injected`), { code: fault });
}

function countCalls(owner, methods) {
  for (const method of methods) {
    const original = owner[method];
    owner[method] = async function (...args) {
      step();
      return original.apply(this, args);
    };
  }
}

const probe = await fs.promises.open(import.meta.filename);
countCalls(Object.getPrototypeOf(probe), ["writeFile", "sync"]);
await probe.close();
countCalls(fs.promises, ["mkdir", "open", "link", "rename", "rm"]);
syncBuiltinESMExports();

try {
  const driver = await FileSqlDriver.open(path.join(home, ".ndn/pib.db"));
  const transaction = driver.transaction.bind(driver);
  driver.transaction = (mode, work) =>
    transaction(mode, (query) => {
      const result = work(
        (sql, parameters) => (/^(?:INSERT|UPDATE|DELETE)/.test(sql) && step(), query(sql, parameters)),
      );
      if (mode === "write") step(); // The commit.
      return result;
    });
  const backends = { pib: await SqlPibStore.open(driver), tpm: new FileTpmBackend({ home }) };
  const keyChain = await KeyChain.open({ ...backends, clock: new TestClock() });
  if (operation === "create") await keyChain.createIdentity("/subject");
  if (operation === "import")
    await keyChain.importSafeBag(SafeBag.parse(fs.readFileSync(path.join(home, "bag"))), "pw");
  if (operation === "delete") await keyChain.deleteIdentity("/subject");
  await keyChain.close();
  console.log(JSON.stringify({ steps }));
} catch (error) {
  console.log(JSON.stringify({ steps, error: `${error.name} ${error.code}` }));
}
