// tools/interop/syscall-faults.test.js does the same to each system call inside SQLite.
import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import t from "tap";
import { root } from "../scripts/run.js";
import { SCENARIOS, survives } from "../testing/faults/scenario.js";
import { scratch } from "../testing/scratch.js";

for (const scenario of SCENARIOS) {
  await t.test(
    `${scenario.title}: the store stays whole when the writer is killed, or the disk fills, at any step`,
    async (t) => {
      const { steps } = await survives(t, scenario, {});
      t.ok(steps >= 5, `${steps} steps`);
      for (let step = 1; step <= steps; step++) {
        const faults = ["kill", step % 2 ? "ENOSPC" : "EROFS"];
        const [killed, failed] = await Promise.all(
          faults.map((fault) => survives(t, scenario, { args: [fault, step] })),
        );
        t.match([killed, failed], [{ killed: true }, { error: /_IO$/ }], `step ${step}`);
      }
    },
  );

  await t.test(`${scenario.title}: the store stays whole when the system refuses to let files grow`, async (t) => {
    const errors = [];
    for (const blocks of [0, 1, 16, 40, 1000]) {
      errors.push(
        (await survives(t, scenario, { prefix: ["sh", "-c", `ulimit -f ${blocks}; exec "$@"`, "sh"] })).error,
      );
    }
    t.match([errors[0], errors.at(-1)], [/_IO$/, undefined]);
  });
}

await t.test("twelve processes run key-gen at once on a store that does not exist yet", async (t) => {
  const env = { HOME: scratch(t), NDN_CLIENT_PIB: "pib-sqlite3:", NDN_CLIENT_TPM: "tpm-file:" };
  const xsec = (...args) =>
    promisify(execFile)(process.execPath, [path.join(root, "packages/cli/bin/xsec.js"), ...args], { env });
  const names = Array.from({ length: 12 }, (_, index) => `/user${10 + index}`);
  await Promise.all(names.map((name) => xsec("key-gen", name)));
  const { stdout } = await xsec("list", "-c");
  t.same(stdout.match(/\/user\d+(?=\/KEY\/.*\/self\/)/g), names);
  t.equal(stdout.match(/^.─\* /gm).length, 1, "one default identity");
});
