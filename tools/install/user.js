import { execFile } from "node:child_process";
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { root } from "../scripts/run.js";
import { examplesIn } from "../testing/examples.js";
import { scratch } from "../testing/scratch.js";
import { listen } from "../testing/server-process.js";

/** Runs a program, and rejects with its output if it fails. */
export function execute(command, args, options) {
  return new Promise((resolve, reject) => {
    const child = execFile(command, args, { maxBuffer: 2 ** 26, ...options }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
    child.stdin.end();
  });
}

/** Runs `npm run pack` without its build, unless install-checks.js has, and gives the folder that it fills. */
export async function pack(...names) {
  if (!process.env.XSEC_PACKED) await execute(process.execPath, [path.join(root, "tools/scripts/pack.js"), ...names]);
  return path.join(root, "tarballs");
}

/** The ```sh blocks of a page that it says this test file runs, with words such as CLONE filled in. */
export function commandsIn(page, testFile, values) {
  const fill = (script) => script.replace(/\b[A-Z]{3,}\b/g, (word) => (values[word] ? `'${values[word]}'` : word));
  const examples = examplesIn(page, "sh").filter(({ runBy = "" }) => path.join(root, runBy) === testFile);
  return examples.map(({ code }) => fill(code));
}

/**
 * A user's empty project outside the checkout. Its .npmrc sends the @x scope to `trap`, a registry that has nothing, and
 * `asked` lists what was sought there. Global installs go to `prefix`.
 */
export async function emptyProject(t) {
  const [folder, prefix] = [scratch(t), scratch(t)];
  writeFileSync(path.join(folder, "package.json"), '{ "private": true, "type": "module" }\n');

  const asked = [];
  const registry = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(404, { connection: "close" }).end();
  });
  const trap = `http://127.0.0.1:${await listen(registry)}/`;
  t.teardown(() => registry.close());
  writeFileSync(path.join(folder, ".npmrc"), `@x:registry=${trap}\n`);
  // A global install reads this one instead.
  writeFileSync(path.join(prefix, "npmrc"), `@x:registry=${trap}\n`);

  const env = {
    ...withoutScriptVariables(process.env),
    npm_config_prefix: prefix,
    npm_config_globalconfig: path.join(prefix, "npmrc"),
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_prefer_offline: "true",
    npm_config_noproxy: "127.0.0.1",
    // Or npx would fetch a command that is missing.
    npm_config_yes: "false",
  };
  const run = (command, args, options) =>
    execute(command, args, { cwd: folder, ...options, env: { ...env, ...options?.env } });
  return {
    ...{ folder, prefix, trap, asked, env, run },
    install: (...args) => run("npm", ["install", ...args]),
    shell: (script, options) => run("bash", ["-euc", script], options),
  };
}

/** `npm run` tells its scripts about the checkout, which a user's shell knows nothing of. */
function withoutScriptVariables(env) {
  const isScripts = /^npm_(?:package_|lifecycle_|command$|execpath$|config_(?:local_prefix|user_agent)$)/;
  return Object.fromEntries(Object.entries(env).filter(([name]) => !isScripts.test(name)));
}

/** Saves a module in a project and runs it, for a user with a new home folder. */
export function runModule(t, folder, code, { node = process.execPath, env } = {}) {
  writeFileSync(path.join(folder, "example.mjs"), code);
  return execute(node, ["example.mjs"], { cwd: folder, env: { ...environment(scratch(t)), ...env } });
}

/** Runs the README's example in a project. `edit` may change its imports. */
export async function checkExample(t, folder, { edit = (code) => code, node } = {}) {
  const output = await runModule(t, folder, edit(examplesIn("README.md")[0].code), { node });
  t.match(output, "/example/site/note is signed by /example/site", "the README's example runs");
}

/** The README's example as one writes it for single packages. */
export const withSinglePackages = (code) =>
  code.replace('"xsec"', '"@x/validator"').replace('"xsec/node"', '"@x/keychain-node"');

/** Checks that the relative links of each installed page that matches `pages` lead to something inside `folder`. */
export function checkLinks(t, folder, pages) {
  const found = readdirSync(folder, { recursive: true }).filter((file) => pages.test(file));
  const links = found.flatMap((page) => {
    const prose = readFileSync(path.join(folder, page), "utf8").replace(/^```.*?^```/gms, "");
    return [...prose.matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map(([, link]) => [page, path.join(page, "..", link)]);
  });
  t.ok(links.length > 0, "there are links to check");
  const broken = links.filter(([, file]) => file.startsWith("..") || !existsSync(path.join(folder, file)));
  t.same(broken, [], "each link leads somewhere");
}

/** The environment of a user whose home is `folder`. */
export function environment(folder) {
  return {
    ...{ PATH: process.env.PATH, HOME: folder, NDN_CLIENT_PIB: "pib-sqlite3:", NDN_CLIENT_TPM: "tpm-file:" },
    // `xsec doctor` must not find this machine's forwarder or TPM.
    ...{ NDN_CLIENT_TRANSPORT: `unix://${folder}/no-forwarder`, XSEC_TCTI: `swtpm:path=${folder}/no-tpm` },
  };
}

/** Takes an installed xsec through a session, and with `everyCommand` loads each of its commands. */
export async function checkCommand(t, bin, { everyCommand = false } = {}) {
  const folder = scratch(t);
  const xsec = (...args) => execute(bin, args, { cwd: folder, env: environment(folder) });
  writeFileSync(path.join(folder, "root.cert"), await xsec("key-gen", "/example"));
  await xsec("sign", "--name", "/example/note", "-o", "note.data", "root.cert");
  t.equal(await xsec("list"), "pib-sqlite3:\n└─* /example\n");
  t.match(await xsec("verify", "--anchor", "root.cert", "note.data"), /^VALID$/m);
  t.match(await xsec("doctor"), "No faults found.");
  t.match(await xsec("version"), /^\d+\.\d+\.\d+/);
  if (!everyCommand) return;

  const commands = [...(await xsec("help")).matchAll(/^ {2}(\S+(?: \S+)?) {2}/gm)].map(([, name]) => name);
  t.ok(commands.includes("cert-gen") && commands.includes("ca init"));
  for (const name of commands) t.match(await xsec(...name.split(" "), "--help"), `Usage: xsec ${name}`);
}
