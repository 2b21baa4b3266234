import { cpSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { FileSqlDriver } from "@x/pib-file";
import t from "tap";
import { SAMPLE, checkCaSample } from "../../../tools/testing/ca-sample.js";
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
