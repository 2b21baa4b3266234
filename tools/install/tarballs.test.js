import { copyFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { root } from "../scripts/run.js";
import { writeTarballs } from "../scripts/tarballs.js";
import { withDependencies, workspacePackages } from "../scripts/workspace.js";
import { examplesIn } from "../testing/examples.js";
import { scratch } from "../testing/scratch.js";
import { checkCommand, emptyProject, environment, execute } from "./user.js";

const packages = [...workspacePackages().values()];
const destination = scratch(t);
const tarballs = writeTarballs(packages, destination);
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
      ...leaves([manifest.exports, manifest.imports, manifest.bin]).filter((file) => !file.includes("*")),
      ...modules.map((file) => file.replace(/\.js$/, ".d.ts")),
    ];
    t.same(
      needed.filter((file) => !files.includes(path.posix.normalize(file))),
      [],
    );
    const allowed = /^(?:README\.md|LICENSE|[\w.-]+\.json|(?:bin|dist)\/[\w./-]+\.(?:c?js|d\.ts|json|1))$/;
    t.same(
      files.filter((file) => !allowed.test(file) || /tsconfig|turbo|\.test\./.test(file)),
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

await t.test(
  "the tarballs for a memory key chain and a validator run the README's example, without SQLite or FFI",
  async (t) => {
    const { folder, asked, install } = await emptyProject(t);
    await install(...withDependencies(["@x/keychain", "@x/validator"]).map(tarballOf));
    t.same(asked, []);

    const installed = await execute("npm", ["ls", "--all", "--parseable"], { cwd: folder });
    t.match(installed, "@x/tlv");
    t.notMatch(installed.replaceAll(folder, ""), /sql|koffi|ffi/i);
    t.same(
      readdirSync(folder, { recursive: true }).filter((file) => /\.(?:node|wasm)$/.test(file)),
      [],
    );

    writeFileSync(path.join(folder, "example.js"), examplesIn("README.md")[0].code);
    await t.resolves(execute(process.execPath, ["example.js"], { cwd: folder, env: environment(folder) }));
  },
);

await t.test("a tarball without those that it needs fails to install, and does not turn to the registry", async (t) => {
  const { folder, asked, install } = await emptyProject(t);
  copyFileSync(tarballOf(workspacePackages().get("@x/pib")), path.join(folder, "pib.tgz"));
  await t.rejects(install("./pib.tgz"), /ENOENT/);
  t.same(asked, []);
  await t.rejects(install("@x/pib"));
  t.same(asked, ["/@x%2fpib"], "a question to the registry would have been noticed");
});

await t.test("the command's tarball installs globally, with the others from beside it", async (t) => {
  const { folder, asked, install } = await emptyProject(t);
  await install("--global", "--prefix", folder, tarballOf(workspacePackages().get("@x/cli")));
  t.same(asked, []);
  await checkCommand(t, path.join(folder, "bin/xsec"));
});

await t.test("all the tarballs give a working xsec, and every entry point loads and has sound types", async (t) => {
  const { folder, asked, install } = await emptyProject(t);
  await install(...tarballs);
  t.same(asked, []);
  await checkCommand(t, path.join(folder, "node_modules/.bin/xsec"));

  const imports = packages
    .flatMap(({ manifest }) => Object.keys(manifest.exports).map((subpath) => manifest.name + subpath.slice(1)))
    .filter((name) => !/\*|\.json$/.test(name))
    .map((name, index) => `export * as entry${index} from "${name}";\n`);
  for (const file of ["all.js", "all.ts"]) writeFileSync(path.join(folder, file), imports.join(""));
  await t.resolves(execute(process.execPath, ["all.js"], { cwd: folder }));
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--types", "node"];
  const typeRoots = path.join(root, "node_modules/@types");
  const tsc = path.join(root, "node_modules/typescript/bin/tsc");
  await t.resolves(execute(process.execPath, [tsc, ...flags, "--typeRoots", typeRoots, "all.ts"], { cwd: folder }));
});
