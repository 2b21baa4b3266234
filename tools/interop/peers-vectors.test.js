import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { AdapterProcess, loadVectors, runVectors } from "@x/conformance/internal";
import t from "tap";
import { knownFailures } from "../adapters/differences.js";
import { PEERS } from "../adapters/peers.js";
import { PAGE, pageFor, runEverywhere } from "../adapters/table.js";
import { startPeers } from "../bench/peers.js";
import { root } from "../scripts/run.js";
import { NDND_VERSION } from "../testing/ndnd.js";
import { VECTORS, scratch } from "../testing/scratch.js";

const reports = await runEverywhere();

for (const name of Object.keys(PEERS)) {
  await t.test(`${name} fails only the vectors whose cause is known`, async (t) => {
    const { cases, problems } = reports[name];
    const failures = cases.filter(({ status }) => status === "failed");
    t.strictSame(failures.map(({ op, id }) => `${op}: ${id}`).sort(), knownFailures(name).sort());
    t.strictSame([...problems, ...failures.filter(({ actual }) => !actual)], [], "the adapter keeps to the protocol");
  });
}

await t.test("the adapter and the forwarder are the same ndnd", async (t) => {
  t.equal(`v${PEERS.ndnd.version}`, NDND_VERSION);
});

// The table counts unsupported cases too, so an adapter that begins to skip some fails here.
await t.test("the tables in docs/conformance.md are current", async (t) => {
  t.equal(readFileSync(PAGE, "utf8"), await pageFor(reports), "if not, run: node tools/adapters/write-table.js");
});

await t.test(
  "the peers' vectors can be made again, with the same verdicts, and xsec passes the new ones",
  async (t) => {
    const folder = scratch(t);
    execFileSync(process.execPath, [path.join(root, "tools/vectors/peers.js"), folder]);
    const fresh = loadVectors(folder);
    const kept = loadVectors(path.join(VECTORS, "vectors")).filter(({ file }) =>
      /\.(python-ndn|ndnd|ndnts)\./.test(file),
    );
    const verdicts = (files) =>
      files.flatMap(({ file, cases }) => cases.map(({ id, expect }) => [file, id, expect.error, expect.output?.valid]));
    t.strictSame(verdicts(fresh), verdicts(kept));

    const { cases } = await runVectors(fresh, new AdapterProcess({ timeout: 120_000 }));
    t.strictSame(
      cases.filter(({ status }) => status !== "passed"),
      [],
    );
  },
);

await t.test("python-ndn and ndnd do every job of the benchmark", async (t) => {
  const peers = await startPeers();
  t.teardown(() => peers.close());
  for (const job of ["sign-ecdsa", "sign-rsa", "sign-digest", "verify-ecdsa", "verify-rsa", "decode"]) {
    const contenders = peers.contenders(job);
    t.strictSame(Object.keys(contenders), ["python-ndn", "ndnd"]);
    for (const [name, { run }] of Object.entries(contenders)) t.type(await run(2), "number", `${name}: ${job}`);
  }
  t.throws(() => peers.contenders("constructor"), /No job named/);
});
