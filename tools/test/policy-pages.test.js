// Runs the shell lines, and loads the policy files, that the pages on trust rules and on conformance show.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ConfigPolicyManager } from "@x/security-v1";
import { Validator } from "@x/validator";
import { parseValidatorConfig } from "@x/validator/config";
import t from "tap";
import { root } from "../scripts/run.js";
import { TestClock } from "../testing/clock.js";
import { examplesIn } from "../testing/examples.js";
import { makeParty } from "../testing/pki.js";
import { VECTORS, scratch } from "../testing/scratch.js";

function blocksIn(page, language) {
  const blocks = readFileSync(path.join(root, "docs", page), "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms);
  return [...blocks].flatMap(([, tag, text]) => (tag === language ? [text] : []));
}

function runShell(page, home) {
  const bin = path.join(home, "bin");
  mkdirSync(bin);
  symlinkSync(path.join(root, "packages/cli/bin/xsec.js"), path.join(bin, "xsec"));
  symlinkSync(path.join(root, "packages/conformance/bin/xsec-conformance.js"), path.join(bin, "xsec-conformance"));
  const env = {
    PATH: `${bin}:${process.env.PATH}`,
    HOME: home,
    NDN_CLIENT_PIB: "pib-sqlite3:",
    NDN_CLIENT_TPM: "tpm-file:",
  };
  return spawnSync("bash", ["-eo", "pipefail", "-c", blocksIn(page, "sh").join("")], {
    cwd: home,
    env,
    encoding: "utf8",
  });
}

await t.test("lvs.md compiles a schema and verifies a packet", async (t) => {
  t.match(runShell("lvs.md", scratch(t)), { status: 0, stdout: /wiki\/plans/, stderr: /^$/ });
});

await t.test("migrating.md migrates the store of ndn-js", async (t) => {
  const home = scratch(t);
  cpSync(path.join(VECTORS, "ndn-js/v1-store"), path.join(home, ".ndn"), { recursive: true });
  t.match(runShell("migrating.md", home), { status: 0, stdout: /Keys: 2 migrated/ });
});

await t.test("conformance.md runs its adapter", async (t) => {
  const home = scratch(t);
  symlinkSync(path.join(root, "tools/node_modules"), path.join(home, "node_modules"));
  writeFileSync(path.join(home, "adapter.mjs"), examplesIn("docs/conformance.md")[0].code);
  t.match(runShell("conformance.md", home), { status: 0, stdout: /^ok 40 /m });
});

await t.test("the rule of validator-conf.md lets a sensor sign only its own readings", async (t) => {
  const sensor = await makeParty("/example/sensor");
  const { policy } = await parseValidatorConfig(blocksIn("validator-conf.md", "")[0]);
  const validator = new Validator({ policy, anchors: [sensor.certificate], clock: new TestClock() });
  await t.resolves(validator.validate(await sensor.data("/example/sensor/readings/1")));
  await t.rejects(validator.validate(await sensor.data("/example/other/readings/1")), { code: "POLICY_ERROR" });
});

await t.test("the draft rule of security-v1.md loads", async (t) => {
  t.same((await ConfigPolicyManager.parse(blocksIn("security-v1.md", "")[0])).warnings, []);
});
