import { execFile } from "node:child_process";
import path from "node:path";

export const BIN = path.join(import.meta.dirname, "../bin/xsec-conformance.js");

/** Runs xsec-conformance to its end. */
export function conformance(args, { stdin = "", nodeArgs = [], bin = BIN } = {}) {
  return new Promise((resolve) => {
    const done = (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr });
    execFile(process.execPath, [...nodeArgs, bin, ...args], { maxBuffer: 64 << 20 }, done).stdin.end(stdin);
  });
}
