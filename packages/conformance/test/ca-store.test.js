// PostgreSQL takes the same cases in tools/interop/postgres.test.js.
import path from "node:path";
import { caStoreContract } from "@x/conformance";
import { MemoryCaStore, openSqliteStore } from "@x/ndncert/ca";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";

const stores = {
  memory: () => new MemoryCaStore(),
  SQLite: (t) => openSqliteStore(path.join(scratch(t), "ca.db")),
};

for (const [name, create] of Object.entries(stores)) {
  await t.test(name, async (t) => {
    for (const { title, run } of caStoreContract(() => create(t))) await t.resolves(run(), title);
  });
}

await t.test("a store that ignores revocations while it issues fails the contract", async (t) => {
  class Careless extends MemoryCaStore {
    issue = (issuance) => super.issue({ ...issuance, proof: undefined });
  }
  const cases = caStoreContract(() => new Careless()).filter(({ title }) => /revoked key|races/.test(title));
  t.equal(cases.length, 2);
  for (const { title, run } of cases) await t.rejects(run(), title);
});
