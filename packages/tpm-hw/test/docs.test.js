// The examples that need a TPM.
import t from "tap";
import { examplesIn, runExample } from "../../../tools/testing/examples.js";
import { tpmTest } from "./fixtures.js";

const EXPECTED = {
  "packages/tpm-hw/README.md": ["true\n"],
  "docs/hardware-tpm.md": ["/example/sensor/temperature\n", "true\n"],
  "docs/secure-data.md": ["the API token\n"],
};

for (const [page, outputs] of Object.entries(EXPECTED)) {
  await tpmTest(t, `${page}: its examples run on swtpm`, async (t, { swtpm }) => {
    const results = [];
    for (const { code, runBy } of examplesIn(page)) if (runBy) results.push(await runExample(t, code, swtpm.env));
    t.same(
      results,
      outputs.map((stdout) => ({ status: 0, stdout, stderr: "" })),
    );
  });
}
