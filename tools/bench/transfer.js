// Times `xsec get` against `ndnd cat` through ndnd, and reports the peak memory of put and get. It is no suite, since it
// needs ndnd, Linux and room on the disk: `node tools/bench/transfer.js [MEGABYTES] [ROUNDS]`.
// With 0 rounds, it measures only memory.
import { spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, closeSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "../scripts/run.js";
import { installNdnd, startNdnd } from "../testing/ndnd.js";
import { scratch } from "../testing/scratch.js";
import { ServerProcess, eventually } from "../testing/server-process.js";
import { report } from "./measure.js";

const [megabytes = 400, rounds = 5] = process.argv.slice(2).map(Number);
const XSEC = path.join(root, "packages/cli/bin/xsec.js");
const cleanups = [];
const scope = { teardown: (cleanup) => cleanups.unshift(cleanup) };

/** The most memory that a running process has had, in MB. */
function peakOf(pid) {
  const kibibytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0;
  return (kibibytes * 1024) / 1e6;
}

/** Runs a consumer with its standard output in a file. */
async function consume(command, args, options) {
  const file = path.join(options.cwd, "copy");
  const output = openSync(file, "w");
  const start = performance.now();
  const child = spawn(command, args, { ...options, stdio: ["ignore", output, "ignore"] });
  let peak = 0;
  const watch = setInterval(() => (peak = Math.max(peak, peakOf(child.pid))), 50);
  const [status] = await once(child, "exit");
  const seconds = (performance.now() - start) / 1000;
  clearInterval(watch);
  closeSync(output);
  if (status !== 0 || statSync(file).size !== megabytes * 1e6) throw new Error(`${command} did not get the object`);
  rmSync(file);
  return { seconds, peak };
}

try {
  const [cwd, ndnd] = [scratch(scope), await startNdnd(scope)];
  const locators = { NDN_CLIENT_PIB: "pib-sqlite3:", NDN_CLIENT_TPM: "tpm-file:" };
  const options = { cwd, env: { HOME: cwd, NDN_CLIENT_TRANSPORT: ndnd.transport, ...locators } };
  writeFileSync(path.join(cwd, "anchor"), spawnSync(process.execPath, [XSEC, "key-gen", "/bench"], options).stdout);
  for (let done = 0; done < megabytes; done++) appendFileSync(path.join(cwd, "file"), randomBytes(1e6));

  const isReady = () => true;
  const put = new ServerProcess(process.execPath, [XSEC, "put", "/bench/file", "file"], { ...options, isReady });
  scope.teardown(() => put.stop());
  await put.start();
  await eventually(() => put.log, { timeout: 3_600_000 });
  if (!put.log.startsWith("serving")) throw new Error(put.log);

  const cat = () => consume(installNdnd(), ["cat", "/bench/file"], options);
  const get = () => consume(process.execPath, [XSEC, "get", "/bench/file", "--anchor", "anchor"], options);
  const [ratios, peaks] = [[], []];
  for (let round = 0; round < rounds; round++) {
    // They take turns at going first, so that whatever else the machine does falls on both alike.
    const [theirs, ours] = round % 2 ? [await get(), await cat()].reverse() : [await cat(), await get()];
    console.log(`  ${megabytes} MB: ndnd cat ${theirs.seconds.toFixed(2)} s, xsec get ${ours.seconds.toFixed(2)} s`);
    ratios.push(ours.seconds / theirs.seconds);
    peaks.push(ours.peak);
  }
  if (rounds === 0) peaks.push((await get()).peak);
  else report("xsec get / ndnd cat, median", ratios.sort((a, b) => a - b)[rounds >> 1], { atMost: 1.25 });
  report("peak memory of put, MB", peakOf(put.pid), { atMost: 200 });
  report("peak memory of get, MB", Math.max(...peaks), { atMost: 200 });
} finally {
  for (const cleanup of cleanups) await cleanup();
}
