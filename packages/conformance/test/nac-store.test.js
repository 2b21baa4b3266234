import path from "node:path";
import { nacStoreContract } from "@x/conformance";
import { MemoryNacStore } from "@x/nac-core";
import { FileNacStore } from "@x/nac-core/node";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";

const stores = {
  MemoryNacStore: () => new MemoryNacStore(),
  FileNacStore: () => new FileNacStore(path.join(scratch(t), "store")),
};

for (const [name, create] of Object.entries(stores)) {
  for (const { title, run } of nacStoreContract(create)) await t.resolves(run(), `${name}: ${title}`);
}
