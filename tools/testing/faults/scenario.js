import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { openKeyChain } from "@x/keychain-node";
import { SafeBag } from "@x/packet";
import { verifyPacket } from "@x/validator";
import { TestClock } from "../clock.js";
import { makeParty } from "../pki.js";
import { isolated, ndnsecHome, scratch } from "../scratch.js";

const subject = await makeParty("/subject");
const bag = await SafeBag.seal(subject.certificate, subject.key, "pw", { rounds: 1 });
const open = (home) => openKeyChain({ ...isolated(home), clock: new TestClock() });

/** `others` is how many keys the store has beside those of /subject, which has `before` and then `after`. */
export const SCENARIOS = [
  { title: "create in a new store", operation: "create", others: 0, before: 0, after: 1 },
  { title: "create", operation: "create", others: 5, before: 0, after: 1 },
  { title: "import", operation: "import", others: 5, before: 0, after: 1 },
  { title: "delete", operation: "delete", others: 5, before: 2, after: 0 },
];

/**
 * Runs a scenario's writer in a new home folder, under `prefix` and with `args`, and asserts that the store is whole
 * afterwards and that the change can then be made. Returns the writer's report, or `{ killed: true }`.
 */
export async function survives(t, scenario, { prefix = [], args = [] }) {
  const home = scenario.others > 0 ? ndnsecHome(t) : scratch(t);
  writeFileSync(path.join(home, "bag"), bag.toText());
  for (let count = 0; count < scenario.before; count++) await using(home, (keyChain) => keyChain.createKey("/subject"));

  const [command, ...rest] = [...prefix, process.execPath, path.join(import.meta.dirname, "writer.js"), home];
  const report = await new Promise((resolve, reject) => {
    execFile(command, [...rest, scenario.operation, ...args], (error, stdout) => {
      if (error?.signal === "SIGKILL") resolve({ killed: true });
      else if (error) reject(error);
      else resolve(JSON.parse(stdout));
    });
  });
  if (report.error) assert.match(report.error, /^(?:PibError PIB_IO|TpmError TPM_IO)$/);

  await using(home, async (keyChain) => {
    const keys = await keysOfSubject(keyChain, scenario.others);
    const allowed = report.killed || report.error ? [scenario.before, scenario.after] : [scenario.after];
    assert.ok(allowed.includes(keys), `/subject has ${keys} keys`);
    if (scenario.operation === "create") await keyChain.createIdentity("/subject");
    if (scenario.operation === "import" && keys === 0) await keyChain.importSafeBag(bag, "pw");
    if (scenario.operation === "delete") await keyChain.deleteIdentity("/subject");
    assert.equal(await keysOfSubject(keyChain, scenario.others), scenario.after);
  });
  return report;
}

async function using(home, work) {
  const keyChain = await open(home);
  await work(keyChain).finally(() => keyChain.close());
}

/** Also asserts that every identity has a default key, and that every key has a certificate and signs for it. */
async function keysOfSubject(keyChain, others) {
  const counts = { subject: 0, others: 0 };
  for (const { identity, keys } of await keyChain.pib.tree()) {
    await identity.defaultKey();
    for (const { key } of keys) {
      assert.ok(await verifyPacket(await keyChain.signData({ name: "/d" }, key), await key.defaultCertificate()));
      counts[identity.name.equals("/subject") ? "subject" : "others"]++;
    }
  }
  assert.equal(counts.others, others);
  return counts.subject;
}
