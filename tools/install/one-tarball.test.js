import { copyFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { root } from "../scripts/run.js";
import { packageIn } from "../scripts/workspace.js";
import { scratch } from "../testing/scratch.js";
import { PG, checkLibrary, postgresAnswer } from "./library.js";
import { program } from "./programs.js";
import { checkCommand, checkExample, checkLinks, commandsIn, emptyProject, environment, execute } from "./user.js";
import { pack } from "./user.js";

const { tarball, manifest } = packageIn(root);
const packed = path.join(await pack("xsec"), tarball);
const [inReadme] = commandsIn("README.md", import.meta.filename, { CLONE: root });
const [inProject, globally] = commandsIn("docs/installing.md", import.meta.filename, { CLONE: root });
const registry = (await execute("npm", ["config", "get", "registry"])).trim();

async function checkProject(t, folder) {
  await checkExample(t, folder);
  await checkLibrary(t, folder);
  await checkCommand(t, path.join(folder, "node_modules/.bin/xsec"));
}

await t.test("npm installs it as the README says", async (t) => {
  const { folder, asked, install, shell, run } = await emptyProject(t);
  t.match(await shell(inReadme), new RegExp(`^${manifest.version}`, "m"));
  t.ok(inReadme.startsWith(inProject), "the manual says the same");
  t.match(await postgresAnswer(t, folder), "npm install pg", "without pg, the error says what to do");
  await install(PG);
  await checkProject(t, folder);
  t.match(await run(path.join(folder, "node_modules/.bin/xsec-conformance"), ["--help"]), "Usage: xsec-conformance");
  checkLinks(t, path.join(folder, "node_modules/xsec"), /\.md$/);

  for (const name of ["node 20", "node 22", "node 24"]) {
    await t.test(`it runs on ${name}`, async (t) => {
      const node = await program(name);
      await checkExample(t, folder, { node });
      await checkLibrary(t, folder, { node });
      const xsec = [path.join(folder, "node_modules/.bin/xsec")];
      const env = environment(scratch(t));
      await execute(node, [...xsec, "key-gen", "/example"], { env });
      t.match(await execute(node, [...xsec, "list"], { env }), "* /example");
    });
  }

  await t.test("npm ci works after the project has moved, with nothing in npm's cache from the tarball", async (t) => {
    const moved = path.join(scratch(t), "deeper/project");
    mkdirSync(path.dirname(moved));
    rmSync(path.join(folder, "node_modules"), { recursive: true });
    renameSync(folder, moved);
    t.notMatch(readFileSync(path.join(moved, "package-lock.json"), "utf8"), root);
    await run("npm", ["ci", "--cache", scratch(t)], { cwd: moved });
    await checkExample(t, moved);
    await checkCommand(t, path.join(moved, "node_modules/.bin/xsec"));
  });
  t.same(asked, []);
});

await t.test("npm installs the command globally", async (t) => {
  const { prefix, asked, shell } = await emptyProject(t);
  await shell(globally);
  t.same(asked, []);
  await checkCommand(t, path.join(prefix, "bin/xsec"), { everyCommand: true });
});

for (const name of ["pnpm", "yarn", "yarn 4", "bun"]) {
  await t.test(`${name} installs it`, async (t) => {
    const { folder, trap, asked, run } = await emptyProject(t);
    copyFileSync(packed, path.join(folder, tarball));
    // Yarn has a registry of its own by default, and Yarn 4 reads no .npmrc.
    const yarnrc = { nodeLinker: "node-modules", npmScopes: { x: { npmRegistryServer: trap } } };
    writeFileSync(path.join(folder, ".yarnrc.yml"), JSON.stringify(yarnrc));
    const cache = scratch(t);
    const env = {
      pnpm: {},
      yarn: { YARN_REGISTRY: registry, YARN_CACHE_FOLDER: cache },
      "yarn 4": { YARN_NPM_REGISTRY_SERVER: registry, YARN_GLOBAL_FOLDER: cache, YARN_ENABLE_TELEMETRY: "0" },
      bun: { BUN_INSTALL_CACHE_DIR: cache, DO_NOT_TRACK: "1" },
    }[name];
    await run(await program(name), ["add", `./${tarball}`, PG], { env });
    t.same(asked, []);
    await checkProject(t, folder);
  });
}
