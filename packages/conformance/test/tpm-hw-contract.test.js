import { tpmBackendContract } from "@x/conformance";
import { HardwareTpmBackend } from "@x/tpm-hw";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";
import { ensureSwtpm, startSwtpm } from "../../../tools/testing/swtpm.js";

const skip = ensureSwtpm();
const swtpm = skip ? undefined : await startSwtpm(t);

for (const password of [undefined, "a key password"]) {
  const create = () => new HardwareTpmBackend({ location: scratch(t), env: swtpm.env, password });
  for (const { title, run } of tpmBackendContract(create)) {
    await t.test(`tpm-hw${password ? " with a password" : ""}: ${title}`, { skip }, async (t) => {
      await t.resolves(run());
      t.same(await swtpm.handles(), [], "nothing stays loaded");
    });
  }
}
