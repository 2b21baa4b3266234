import { execFile } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { linkRootPackage } from "../scripts/root-package.js";
import { root } from "../scripts/run.js";
import { scratch } from "./scratch.js";

/** The ```js examples of a page, each with the blocks that continue it. */
export function examplesIn(page) {
  const text = readFileSync(path.join(root, page), "utf8");
  const examples = [];
  for (const match of text.matchAll(/(?:^<!-- (continues|run by (\S+)) -->\n+)?^```js\n(.*?)^```/gms)) {
    const [, marker, runBy, code] = match;
    if (marker === "continues") examples.at(-1).code += code;
    else examples.push({ code, runBy, line: text.slice(0, match.index).split("\n").length });
  }
  return examples;
}

/** Runs code in a scratch folder that is its home too, with every xsec package installed. */
export function runExample(t, code, env = {}) {
  linkRootPackage();
  const cwd = scratch(t);
  symlinkSync(path.join(root, "tools/node_modules"), path.join(cwd, "node_modules"));
  writeFileSync(path.join(cwd, "example.mjs"), code);
  // The locators are set so that this machine's /etc/ndn/client.conf has no say.
  const clean = { PATH: process.env.PATH, HOME: cwd, NDN_CLIENT_PIB: "pib-sqlite3:", NDN_CLIENT_TPM: "tpm-file:" };
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      ["example.mjs"],
      { cwd, env: { ...clean, ...env }, timeout: 120_000 },
      (error, stdout, stderr) => resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}
