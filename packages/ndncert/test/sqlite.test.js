import { cpSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { PrivateKey } from "@x/crypto";
import { Name } from "@x/packet";
import { FileSqlDriver } from "@x/pib-file";
import t from "tap";
import { SAMPLE, checkCaSample } from "../../../tools/testing/ca-sample.js";
import { startCa } from "../../../tools/testing/ndncert.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { openSqliteStore } from "../dist/ca.js";

function sample(t) {
  const file = path.join(scratch(t), "ca.db");
  cpSync(path.join(SAMPLE, "ca.db"), file);
  return file;
}

t.test("a CA and a member that were stored in version 1 go on where they were", async (t) => {
  await checkCaSample(t, await openSqliteStore(sample(t)));
});

t.test("a damaged store, and one of a later version, are refused and left as they are", async (t) => {
  const [later, damaged] = [sample(t), sample(t)];
  const driver = await FileSqlDriver.open(later);
  await driver.transaction("write", (query) => query("UPDATE ca_format SET version = 2"));
  await driver.close();
  writeFileSync(damaged, "not a database, though long enough to be taken for one".repeat(20));
  for (const [file, message] of [
    [later, /version 2.*upgrade xsec/],
    [damaged, /CA's store .*not a database/],
  ]) {
    const before = readFileSync(file);
    await t.rejects(openSqliteStore(file), { code: "STORE_FAILED", message });
    t.ok(before.equals(readFileSync(file)));
  }
});

t.test("a renewal does not wait for a commit of each stranger's request", async (t) => {
  const file = path.join(scratch(t), "ca.db");
  const store = await openSqliteStore(file);
  t.teardown(() => store.close());
  // SQLite counts its commits in the file's header.
  const commits = () => readFileSync(file).readUInt32BE(24);
  const world = await startCa(t, { store });
  const device = await world.device("/example/alice");
  await device.enroll();
  const [key, flood] = [await PrivateKey.generate(), []];
  for (let count = 0; count < 100; count++) {
    flood.push(await (await world.requester(`/example/x${count}`, { key })).newInterest());
  }
  const before = commits();
  const answers = flood.map((interest) => world.face.express(interest));
  await device.renew({ force: true });
  t.ok(commits() - before < 30, `it was done after ${commits() - before} commits`);
  await Promise.all(answers);
  t.equal((await store.requests("new")).length, 100);
});

t.test("a write that fails takes no other with it, and closing waits for those under way", async (t) => {
  const file = path.join(scratch(t), "ca.db");
  let store = await openSqliteStore(file);
  const add = (hash) => store.addInvitation({ hash, identity: Name.from("/example/a"), expires: 1 });
  const outcomes = await Promise.allSettled(["a", "a", "b"].map(add));
  t.same(
    outcomes.map(({ reason }) => reason?.code),
    [undefined, "STORE_FAILED", undefined],
  );
  await Promise.all([add("c"), store.close()]);
  store = await openSqliteStore(file);
  for (const hash of "abc") t.ok(await store.invitation(hash), hash);
  await store.close();
});
