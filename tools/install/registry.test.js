import { readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { root } from "../scripts/run.js";
import { asRange, writeTarballs } from "../scripts/tarballs.js";
import { packageIn, withDependencies, workspacePackages } from "../scripts/workspace.js";
import { scratch } from "../testing/scratch.js";
import { ServerProcess, accepts, freePort } from "../testing/server-process.js";
import { program } from "./programs.js";
import { checkCommand, checkExample, checkLinks, commandsIn, emptyProject, withSinglePackages } from "./user.js";

const { version } = packageIn(root).manifest;
const port = await freePort();
const registry = `http://127.0.0.1:${port}/`;
const [publish, install] = commandsIn("docs/installing.md", import.meta.filename, { REGISTRY: registry });
// The build that `npm run` would begin with is done, and other tests may be reading it.
const publishBuilt = publish.replace("npm run publish:packages --", "node tools/scripts/publish.js");

/** A Verdaccio that knows no other registry. Gives an .npmrc that is logged in to it. */
async function startVerdaccio(t) {
  const folder = scratch(t);
  const config = {
    storage: "./storage",
    auth: { htpasswd: { file: "./htpasswd" } },
    packages: { "@x/*": { access: "$all", publish: "$authenticated" } },
    web: { enable: false },
    log: { type: "stdout", level: "warn" },
  };
  writeFileSync(path.join(folder, "config.yaml"), JSON.stringify(config));
  const args = [await program("verdaccio"), "--config", "config.yaml", "--listen", `127.0.0.1:${port}`];
  const isReady = () => accepts({ host: "127.0.0.1", port });
  const server = new ServerProcess(process.execPath, args, { cwd: folder, isReady });
  t.teardown(() => server.stop());
  await server.start();

  const response = await fetch(`${registry}-/user/org.couchdb.user:publisher`, {
    method: "PUT",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ name: "publisher", password: "for this test" }),
  });
  return `//127.0.0.1:${port}/:_authToken=${(await response.json()).token}\n`;
}

const login = await startVerdaccio(t);

await t.test("the script publishes only to the registry that it is given, whatever npm is set to", async (t) => {
  const { folder, trap, asked, shell } = await emptyProject(t);
  const userconfig = path.join(folder, "user.npmrc");
  const options = { cwd: root, env: { npm_config_userconfig: userconfig, npm_config_registry: trap } };

  writeFileSync(userconfig, `@x:registry=${trap}\n`);
  await t.rejects(shell("node tools/scripts/publish.js", options), /Name your own registry.*\nNothing was published/);

  writeFileSync(userconfig, `@x:registry=${trap}\n${login}`);
  // As after a run that failed midway.
  const [base] = writeTarballs(withDependencies(["@x/base"]), folder, asRange);
  await shell(`npm publish ${base} --no-update-notifier --@x:registry=${registry}`, options);
  const output = await shell(publishBuilt, options);
  for (const name of workspacePackages().keys()) {
    t.match(output, `${name}@${version} ${name === "@x/base" ? "was there already" : "is published"}`);
  }
  t.same(asked, []);

  const { dependencies } = await (await fetch(`${registry}@x/validator/${version}`)).json();
  t.equal(dependencies["@x/packet"], `^${version}`);
});

await t.test("npm installs single packages as the manual says, and again after the project has moved", async (t) => {
  const { folder, asked, shell, run } = await emptyProject(t);
  await shell(install);
  t.same(asked, []);
  await checkExample(t, folder, { edit: withSinglePackages });
  t.notOk(readdirSync(path.join(folder, "node_modules")).includes("koffi"), "what is not needed stays away");
  checkLinks(t, path.join(folder, "node_modules/@x"), /\.md$/);
  t.match(readFileSync(path.join(folder, ".npmrc"), "utf8"), `@x:registry=${registry}`);

  const moved = path.join(scratch(t), "project");
  rmSync(path.join(folder, "node_modules"), { recursive: true });
  renameSync(folder, moved);
  await run("npm", ["ci"], { cwd: moved });
  await checkExample(t, moved, { edit: withSinglePackages });
});

// pnpm lets a package see only what its manifest names.
await t.test("pnpm installs single packages, and the command", async (t) => {
  const { folder, run } = await emptyProject(t);
  writeFileSync(path.join(folder, ".npmrc"), `@x:registry=${registry}\nhoist=false\n`);
  const packages = ["@x/keychain-node", "@x/validator", "@x/cli"];
  await run(await program("pnpm"), ["add", "--cache-dir", scratch(t), ...packages]);
  await checkExample(t, folder, { edit: withSinglePackages });
  await checkCommand(t, path.join(folder, "node_modules/.bin/xsec"));
});
