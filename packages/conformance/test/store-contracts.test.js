import { pibStoreContract, tpmBackendContract } from "@x/conformance";
import { MemoryPibStore, SqlPibStore } from "@x/pib";
import { openFilePib } from "@x/pib-file";
import { SqlJsDriver } from "@x/pib/sqljs";
import { MemoryTpmBackend } from "@x/tpm-core";
import { FileTpmBackend } from "@x/tpm-file";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";

const contracts = {
  "memory PIB": pibStoreContract(() => new MemoryPibStore()),
  "sql.js PIB": pibStoreContract(async () => SqlPibStore.open(await SqlJsDriver.open())),
  "file PIB": pibStoreContract(() => openFilePib({ location: scratch(t) })),
  "memory TPM": tpmBackendContract(() => new MemoryTpmBackend()),
  "file TPM": tpmBackendContract(() => new FileTpmBackend({ location: scratch(t) })),
};
for (const [subject, cases] of Object.entries(contracts)) {
  for (const { title, run } of cases) await t.test(`${subject}: ${title}`, (t) => t.resolves(run()));
}

async function failures(cases) {
  const outcomes = await Promise.allSettled(cases.map(({ run }) => run()));
  return cases.filter((_, index) => outcomes[index].status === "rejected").map(({ title }) => title);
}

await t.test("the contract catches a PIB without transactions", async (t) => {
  class Stepwise extends MemoryPibStore {
    async apply(changes) {
      for (const change of changes) await super.apply([change]);
    }
  }
  t.same(await failures(pibStoreContract(() => new Stepwise())), ["when one change fails, none of them is made"]);
});

await t.test("the contract catches a TPM that overwrites keys", async (t) => {
  class Overwriting extends MemoryTpmBackend {
    async importKey(name, key) {
      await this.deleteKey(name);
      return super.importKey(name, key);
    }
  }
  t.same(await failures(tpmBackendContract(() => new Overwriting())), [
    "a key is never replaced, even by calls that race",
  ]);
});
