// The examples that need a TPM.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { root } from "../../../tools/scripts/run.js";
import { examplesIn, runExample } from "../../../tools/testing/examples.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { ensureSwtpm } from "../../../tools/testing/swtpm.js";
import { tpmTest } from "./fixtures.js";

const EXPECTED = {
  "packages/tpm-hw/README.md": ["true\n"],
  "docs/hardware-tpm.md": ["/example/sensor/temperature\n"],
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

await t.test(
  "the shell examples run in order, on the emulator that the first starts",
  { skip: ensureSwtpm() },
  async (t) => {
    const pages = ["docs/hardware-tpm.md", "docs/secure-data.md"].map((page) =>
      readFileSync(path.join(root, page), "utf8"),
    );
    const script = [...pages.join("").matchAll(/^```sh\n(.*?)^```/gms)].map(([, block]) => block).join("");
    const home = scratch(t);
    symlinkSync(path.join(root, "packages/cli/bin/xsec.js"), path.join(home, "xsec"));
    // The TCTI leads nowhere until the page sets it.
    const env = { PATH: `${home}:${process.env.PATH}`, HOME: home, TMPDIR: home, XSEC_TCTI: `swtpm:path=${home}/none` };
    const result = spawnSync("bash", ["-eo", "pipefail", "-c", script], { cwd: home, env, encoding: "utf8" });
    const pidFile = path.join(home, "swtpm.pid");
    if (existsSync(pidFile)) process.kill(Number(readFileSync(pidFile, "utf8")), "SIGKILL");
    t.match(result, { status: 0, stdout: /^VALID$.*^the API token$/ms }, result.stderr);
  },
);
