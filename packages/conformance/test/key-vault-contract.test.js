import { keyVaultContract } from "@x/conformance";
import { SoftwareKeyVault } from "@x/secure-data";
import { HardwareKeyVault } from "@x/tpm-hw";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";
import { ensureSwtpm, startSwtpm } from "../../../tools/testing/swtpm.js";

const skip = ensureSwtpm();
const swtpm = skip ? undefined : await startSwtpm(t);

const options = () => ({ password: "development", counterDirectory: scratch(t) });
for (const { title, run } of keyVaultContract(() => new SoftwareKeyVault(options()))) {
  await t.test(`software vault: ${title}`, (t) => t.resolves(run()));
}

for (const { title, run } of keyVaultContract(() => new HardwareKeyVault({ env: swtpm.env }))) {
  await t.test(`hardware vault: ${title}`, { skip }, async (t) => {
    await t.resolves(run());
    t.same(await swtpm.handles(["transient", "loaded-session", "nv-index", "persistent"]), [], "nothing is left");
  });
}

await t.test("the contract catches a vault that ignores versions", async (t) => {
  class Forgetful extends SoftwareKeyVault {
    wrapSecret(secret, protection) {
      return super.wrapSecret(secret, { ...protection, version: undefined });
    }
  }
  const { run } = keyVaultContract(() => new Forgetful(options())).find(({ title }) => title.includes("its version"));
  await t.rejects(run(), { code: "ERR_ASSERTION" });
});
