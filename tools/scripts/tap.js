import { spawn } from "node:child_process";
import { appendFileSync, existsSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { Parser } from "tap-parser";
import { once } from "./once.js";
import { pnpm, root } from "./run.js";

/** The `*.test.js` files in these folders, relative to the repository. */
export function testFilesIn(folders) {
  return folders
    .filter((folder) => existsSync(path.join(root, folder)))
    .flatMap((folder) => readdirSync(path.join(root, folder)).map((file) => path.join(folder, file)))
    .filter((file) => file.endsWith(".test.js"));
}

/**
 * Runs tap test files, each in its own process, and prints a line for each and the whole output of any that fails.
 * The totals count tests, not assertions. With CI=true a skipped test is a failure.
 */
export async function runTests(files, { jobs = availableParallelism(), node = process.execPath } = {}) {
  // Before test files run side by side, or each would try to build tap's plugins.
  once("tap-built", ["pnpm-lock.yaml", ".taprc"], () => pnpm(["exec", "tap", "build"], { stdio: ["ignore", 2, 2] }));
  const totals = { passed: 0, failed: files.length === 0 ? 1 : 0, skipped: 0 };
  const queue = [...files];
  const worker = async () => {
    for (let file; (file = queue.shift());) {
      const { counts, output, skips } = await runFile(node, file);
      if (counts.failed > 0) console.log(output);
      console.log(`${counts.failed > 0 ? "FAIL" : "ok  "} ${file} (${counts.passed + counts.failed} tests)`);
      for (const skip of skips) console.log(`     skipped: ${skip}`);
      for (const key of Object.keys(totals)) totals[key] += counts[key];
    }
  };
  await Promise.all(Array.from({ length: jobs }, worker));
  console.log(`${totals.passed} passed, ${totals.failed} failed${totals.skipped ? `, ${totals.skipped} skipped` : ""}`);
  // .ci/run adds up its steps from this file.
  if (process.env.XSEC_TOTALS) appendFileSync(process.env.XSEC_TOTALS, `${totals.passed} ${totals.failed}\n`);
  process.exitCode = totals.failed > 0 ? 1 : 0;
}

async function runFile(node, file) {
  const env = { ...process.env, TAP_TIMEOUT: "600", XSEC_TOTALS: "" };
  const child = spawn(node, [file], { cwd: root, env, stdio: ["ignore", "pipe", "pipe"] });
  const counts = { passed: 0, failed: 0, skipped: 0 };
  const skips = [];
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));

  const parser = new Parser();
  parser.on("assert", ({ ok, skip, todo }) => skip || todo || counts[ok ? "passed" : "failed"]++);
  const noteSkips = (level) => {
    level.on("assert", ({ name, skip, todo }) => (skip || todo) && skips.push(`${name} (${skip || todo})`));
    level.on("child", noteSkips);
  };
  noteSkips(parser);
  child.stdout.pipe(parser);
  const status = await new Promise((resolve) => child.on("close", resolve).on("error", resolve));

  counts[process.env.CI === "true" ? "failed" : "skipped"] += skips.length;
  // A crash, or a file without tests, has no failing line of its own.
  if (counts.failed === 0 && (status !== 0 || counts.passed + skips.length === 0)) counts.failed = 1;
  return { counts, output, skips };
}
