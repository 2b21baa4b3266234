import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { linkRootPackage } from "../scripts/root-package.js";
import { root } from "../scripts/run.js";
import { scratch } from "./scratch.js";

const MARKER_OR_BLOCK = /^ *<!-- (continues|(shell examples )?run by (\S+)) -->$|^( *)```(\w*)\n(.*?)^ *```/gms;
/** All that a shell example may call unless its test gives it more. So none can install or download anything. */
const PLAIN_COMMANDS = "bash cat chmod cmp cp date diff grep head ls mkdir mktemp mv rm sed sh tail".split(" ");

/**
 * The fenced blocks of a page, as `{ language, code, line, runBy }`. These comments may come before a block:
 * - `<!-- continues -->` joins it to the last block in its language.
 * - `<!-- run by PATH -->` names the test that runs it.
 * - `<!-- shell examples run by PATH -->` does so for every later `sh` block that names no other.
 */
export function blocksIn(page) {
  const text = readFileSync(path.join(root, page), "utf8");
  const blocks = [];
  let next = {};
  let shellRunBy;
  for (const match of text.matchAll(MARKER_OR_BLOCK)) {
    const [, marker, isForPage, test, indent, language, body] = match;
    if (isForPage) shellRunBy = test;
    else if (marker) next = { runBy: test, continues: !test };
    if (marker) continue;

    const code = body.replace(new RegExp(`^${indent}`, "gm"), "");
    const runBy = next.runBy ?? (language === "sh" ? shellRunBy : undefined);
    if (next.continues) blocks.findLast((block) => block.language === language).code += code;
    else blocks.push({ language, code, runBy, line: text.slice(0, match.index).split("\n").length });
    next = {};
  }
  return blocks;
}

/** The examples of a page in one language. */
export const examplesIn = (page, language = "js") => blocksIn(page).filter((block) => block.language === language);

/** Runs code in a scratch folder that is its home too, with every xsec package installed. */
export function runExample(t, code, env = {}) {
  linkRootPackage();
  const cwd = scratch(t);
  symlinkSync(path.join(root, "tools/node_modules"), path.join(cwd, "node_modules"));
  writeFileSync(path.join(cwd, "example.mjs"), code);
  return run(process.execPath, ["example.mjs"], cwd, { PATH: process.env.PATH, ...env });
}

/** Runs a script in `home` until a command fails. It has xsec, node and a few plain commands; `env.PATH` adds more. */
export function runShell(t, script, { home = scratch(t), env = {} } = {}) {
  const bin = path.join(scratch(t), "bin");
  mkdirSync(bin);
  symlinkSync(process.execPath, path.join(bin, "node"));
  symlinkSync(path.join(root, "packages/cli/bin/xsec.js"), path.join(bin, "xsec"));
  symlinkSync(path.join(root, "packages/conformance/bin/xsec-conformance.js"), path.join(bin, "xsec-conformance"));
  for (const command of PLAIN_COMMANDS) {
    const candidates = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, command));
    symlinkSync(candidates.find(existsSync), path.join(bin, command));
  }
  const PATH = env.PATH ? bin + path.delimiter + env.PATH : bin;
  return run(path.join(bin, "bash"), ["--norc", "-eo", "pipefail", "-c", script], home, { ...env, PATH });
}

function run(program, args, home, env) {
  // These keep an example away from this machine's client.conf, forwarder and TPM.
  const isolation = {
    HOME: home,
    NDN_CLIENT_PIB: "pib-sqlite3:",
    NDN_CLIENT_TPM: "tpm-file:",
    NDN_CLIENT_TRANSPORT: `unix://${home}/no-forwarder`,
    XSEC_TCTI: `swtpm:path=${home}/no-tpm`,
  };
  return new Promise((resolve) => {
    execFile(program, args, { cwd: home, env: { ...isolation, ...env }, timeout: 120_000 }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}
