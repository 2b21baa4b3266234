import { pibStoreContract, tpmBackendContract } from "@x/conformance";
import { Name } from "@x/packet";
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

await t.test("the contract catches a TPM that checks for a key and then writes", async (t) => {
  class Racy extends MemoryTpmBackend {
    async importKey(name, key) {
      if (!(await this.getKey(name))) void this.deleteKey(name);
      return super.importKey(name, key);
    }
  }
  t.ok((await failures(tpmBackendContract(() => new Racy()))).includes("of imports that race for a name, one wins"));
});

await t.test("the contracts catch stores that confuse names", async (t) => {
  const lowerCase = (name) => name && Name.from(name.toString().replace("/B", "/b"));
  for (const fold of [lowerCase, (name) => name.slice(-1)]) {
    class Folding extends MemoryTpmBackend {
      getKey = (name) => super.getKey(fold(name));
      importKey = (name, key) => super.importKey(fold(name), key);
      deleteKey = (name) => super.deleteKey(fold(name));
    }
    t.same(await failures(tpmBackendContract(() => new Folding())), ["names that are alike hold different keys"]);
  }
  class FoldingPib extends MemoryPibStore {
    get = (level, name) => super.get(level, lowerCase(name));
  }
  t.same(await failures(pibStoreContract(() => new FoldingPib())), ["names that are alike are different items"]);
});
