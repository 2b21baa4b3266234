import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import t from "tap";

// The time limit only ends a run that would go on for ever; it is no measure of speed.
const script = path.join(import.meta.dirname, "../testing/hostile-inputs.js");
const run = async (...args) =>
  (
    await promisify(execFile)(process.execPath, ["--max-old-space-size=256", script, ...args], { timeout: 120_000 })
  ).stdout.trim();

for (const [title, code] of JSON.parse(await run())) {
  await t.test(`${title} is refused under a 256 MiB heap`, async (t) => t.equal(await run(title), code));
}
