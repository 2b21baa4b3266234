import path from "node:path";
import { nacStoreContract } from "@x/conformance";
import { MemoryNacStore, SealedNacStore } from "@x/nac-core";
import { FileNacStore } from "@x/nac-core/node";
import { SecureStore, SoftwareKeyVault } from "@x/secure-data";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";

const sealer = new SecureStore({ vault: new SoftwareKeyVault({ password: "vault password" }) });
const stores = {
  MemoryNacStore: () => new MemoryNacStore(),
  FileNacStore: () => new FileNacStore(path.join(scratch(t), "store")),
  SealedNacStore: () => new SealedNacStore({ store: stores.FileNacStore(), sealer }),
};

for (const [name, create] of Object.entries(stores)) {
  for (const { title, run } of nacStoreContract(create)) await t.resolves(run(), `${name}: ${title}`);
}
