import { copyFileSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { root } from "../scripts/run.js";
import { workspacePackages } from "../scripts/workspace.js";
import { examplesIn } from "../testing/examples.js";
import { MODULES } from "./library.js";
import { checkCommand, checkExample, checkLinks, commandsIn, emptyProject, execute, pack } from "./user.js";
import { runModule, withSinglePackages } from "./user.js";

const packages = [...workspacePackages().values()];
const destination = await pack();
const tarballOf = ({ tarball }) => path.join(destination, tarball);
const leaves = (tree) => (typeof tree === "string" ? [tree] : Object.values(tree ?? {}).flatMap(leaves));

for (const found of packages) {
  await t.test(`${found.manifest.name} packs with its types, README and licence, and nothing stray`, async (t) => {
    const files = (await execute("tar", ["-tzf", tarballOf(found)]))
      .trim()
      .replaceAll(/^package\//gm, "")
      .split("\n");
    const manifest = JSON.parse(await execute("tar", ["-xzOf", tarballOf(found), "package/package.json"]));
    const modules = leaves([manifest.exports, manifest.imports]).filter((file) => file.endsWith(".js"));
    const needed = [
      ...["README.md", "LICENSE"],
      ...leaves([manifest.exports, manifest.imports, manifest.bin, manifest.man]).filter((file) => !file.includes("*")),
      ...modules.map((file) => file.replace(/\.js$/, ".d.ts")),
    ];
    t.same(
      needed.filter((file) => !files.includes(path.posix.normalize(file))),
      [],
    );
    const allowed =
      /^(?:README\.md|LICENSE|[\w.-]+\.json|(?:bin|dist)\/[\w./-]+\.(?:c?js|d\.ts|json|1)|docs\/[\w./-]+)$/;
    const ofTheBundle = /^dist\/(?:bundle\/LICENSES\.txt|compiled\/[\w.-]+\/[\w-]+\.cjs\.bin)$/;
    t.same(
      files.filter((file) => !(allowed.test(file) || ofTheBundle.test(file)) || /tsconfig|turbo|\.test\./.test(file)),
      [],
    );
    t.notMatch(JSON.stringify(manifest), "workspace:");

    // npm looks up even an optional peer that is not being installed, and the scope is not ours in the registry.
    const peers = Object.keys({ ...manifest.peerDependencies, ...manifest.optionalDependencies });
    t.same(
      peers.filter((name) => name.startsWith("@x/")),
      [],
    );
  });
}

await t.test("the manual's commands give a library without SQLite or FFI, and a global command", async (t) => {
  const { folder, prefix, asked, shell, run } = await emptyProject(t);
  await shell(commandsIn("docs/installing.md", import.meta.filename, { CLONE: root })[0]);
  t.same(asked, []);

  const installed = await run("npm", ["ls", "--all", "--parseable"]);
  t.match(installed, "@x/tlv");
  t.notMatch(installed.replaceAll(folder, ""), /sql|koffi|ffi/i);
  t.same(
    readdirSync(folder, { recursive: true }).filter((file) => /\.(?:node|wasm)$/.test(file)),
    [],
  );
  for (const name of ["keychain", "validator"]) {
    await t.resolves(runModule(t, folder, examplesIn(`packages/${name}/README.md`)[0].code), name);
  }
  await checkCommand(t, path.join(prefix, "bin/xsec"));
});

await t.test("a tarball without those that it needs fails to install, and does not turn to the registry", async (t) => {
  const { folder, asked, install } = await emptyProject(t);
  copyFileSync(tarballOf(workspacePackages().get("@x/pib")), path.join(folder, "pib.tgz"));
  await t.rejects(install("./pib.tgz"), /ENOENT/);
  t.same(asked, []);
  await t.rejects(install("@x/pib"));
  t.same(asked, ["/@x%2fpib"], "a question to the registry would have been noticed");
});

await t.test("all the tarballs install together", async (t) => {
  const { folder, asked, install } = await emptyProject(t);
  await install(...readdirSync(destination).map((file) => path.join(destination, file)));
  t.same(asked, []);
  await checkCommand(t, path.join(folder, "node_modules/.bin/xsec"));
  await checkExample(t, folder, { edit: withSinglePackages });
  const imports = MODULES.flatMap((name) => [`import "@x/${name}";`, `import "xsec/${name}";`]);
  await t.resolves(runModule(t, folder, imports.join("\n")), "every entry point loads");
  checkLinks(t, path.join(folder, "node_modules/@x"), /\.md$/);

  await t.test("and an object of one copy either works with the other, or the error says why not", async (t) => {
    const code = readFileSync(path.join(import.meta.dirname, "two-copies.js"), "utf8");
    const outcomes = JSON.parse(await runModule(t, folder, code));
    t.match(outcomes["a Name to Name.from"], "two copies");
    for (const [call, outcome] of Object.entries(outcomes)) t.match(outcome, /^works$|two copies/, call);
  });
});
