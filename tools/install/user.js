import { execFile } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { scratch } from "../testing/scratch.js";

/** Runs a program, and rejects with its output if it fails. */
export function execute(command, args, options) {
  return new Promise((resolve, reject) => {
    const child = execFile(command, args, { maxBuffer: 2 ** 26, ...options }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
    child.stdin.end();
  });
}

/** A user's empty project outside the checkout. `asked` lists what npm sought in the registry under our scope. */
export async function emptyProject(t) {
  const folder = scratch(t);
  writeFileSync(path.join(folder, "package.json"), '{ "private": true, "type": "module" }\n');

  const asked = [];
  const registry = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(404, { connection: "close" }).end();
  });
  await once(registry.listen(0, "127.0.0.1"), "listening");
  t.teardown(() => registry.close());

  const env = { ...process.env, "npm_config_@x:registry": `http://127.0.0.1:${registry.address().port}` };
  const flags = ["--no-audit", "--no-fund", "--prefer-offline", "--noproxy=127.0.0.1"];
  const install = (...args) => execute("npm", ["install", ...flags, ...args], { cwd: folder, env });
  return { folder, asked, install };
}

/** The environment of a user whose home is `folder`. */
export function environment(folder) {
  return { PATH: process.env.PATH, HOME: folder, NDN_CLIENT_PIB: "pib-sqlite3:", NDN_CLIENT_TPM: "tpm-file:" };
}

/** Takes an installed xsec through a session, and loads each of its commands. */
export async function checkCommand(t, bin) {
  const folder = scratch(t);
  const xsec = (...args) => execute(bin, args, { cwd: folder, env: environment(folder) });
  writeFileSync(path.join(folder, "root.cert"), await xsec("key-gen", "/example"));
  await xsec("sign", "--name", "/example/note", "-o", "note.data", "root.cert");
  t.equal(await xsec("list"), "pib-sqlite3:\n└─* /example\n");
  t.match(await xsec("verify", "--anchor", "root.cert", "note.data"), /^VALID$/m);
  t.match(await xsec("doctor"), "No faults found.");
  t.match(await xsec("version"), /^\d+\.\d+\.\d+/);

  const commands = [...(await xsec("help")).matchAll(/^ {2}(\S+)/gm)].map(([, name]) => name);
  t.ok(commands.includes("cert-gen"));
  for (const name of commands) t.match(await xsec(name, "--help"), `Usage: xsec ${name}`);
}
