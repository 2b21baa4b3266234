import path from "node:path";
import { AdapterProcess, loadVectors, runVectors } from "@x/conformance/internal";
import t from "tap";
import { VECTORS } from "../../../tools/testing/scratch.js";

const files = loadVectors(path.join(VECTORS, "vectors"));
const report = await runVectors(files, new AdapterProcess({ timeout: 120_000 }));

for (const { file, cases } of files) {
  await t.test(`xsec passes all ${cases.length} cases of ${file}`, async (t) => {
    const results = report.cases.filter((result) => result.file === file);
    t.equal(new Set(results.map(({ id }) => id)).size, cases.length, "each has run, and has an id of its own");
    t.same(
      results.filter(({ status }) => status !== "passed"),
      [],
    );
  });
}

await t.test("the adapter exits cleanly at the end of its input", async (t) => t.same(report.problems, []));
