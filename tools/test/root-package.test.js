import { readFileSync } from "node:fs";
import t from "tap";
import { linkRootPackage } from "../scripts/root-package.js";
import { root } from "../scripts/run.js";
import { bundle } from "../scripts/web.js";
import { packageIn, publicEntryPoints, workspacePackages } from "../scripts/workspace.js";

linkRootPackage();
const { manifest } = packageIn(root);
const manifests = [...workspacePackages().values()].map((found) => found.manifest);
const modules = publicEntryPoints().filter(({ file }) => file.endsWith(".js"));

t.test("package.json has a subpath for each public entry point, and no other", async (t) => {
  const subpaths = publicEntryPoints().map(({ name, file }) => [
    `./${name}`,
    `./dist/${name}${file.endsWith(".js") ? ".js" : ""}`,
  ]);
  t.strictSame(manifest.exports, {
    ".": "./dist/index.js",
    "./node": "./dist/node.js",
    ...Object.fromEntries(subpaths),
    "./package.json": "./package.json",
  });
  for (const name of ["base", "packet/internal", "cli"]) {
    await t.rejects(import(`xsec/${name}`), { code: "ERR_PACKAGE_PATH_NOT_EXPORTED" }, name);
  }
});

t.test("each subpath gives the very values of its package", async (t) => {
  for (const { name } of modules) {
    const [ours, theirs] = [await import(`xsec/${name}`), await import(`@x/${name}`)];
    t.strictSame(Object.keys(ours), Object.keys(theirs), name);
    t.ok(
      Object.keys(ours).every((key) => ours[key] === theirs[key]),
      name,
    );
  }
  const read = (name) => readFileSync(new URL(import.meta.resolve(name)), "utf8");
  t.equal(read("xsec/conformance/vectors.schema.json"), read("@x/conformance/vectors.schema.json"));
});

t.test("`xsec` and `xsec/node` only re-export, each value under its own name", async (t) => {
  const all = await Promise.all(modules.map(({ name }) => import(`@x/${name}`)));
  for (const entry of ["xsec", "xsec/node"]) {
    for (const [key, value] of Object.entries(await import(entry))) {
      t.ok(
        all.some((module) => module[key] === value),
        `${key} of ${entry}`,
      );
    }
  }
});

t.test(
  "package.json asks for what the packages inside it need from the registry, and for nothing of ours",
  async (t) => {
    const expected = { dependencies: {}, optionalDependencies: {}, peerDependencies: {} };
    const ranges = new Map();
    // A dependency that one package requires is required, even if another can do without it.
    for (const kind of Object.keys(expected)) {
      for (const [name, range] of manifests.flatMap((found) => Object.entries(found[kind] ?? {}))) {
        if (name.startsWith("@x/")) continue;
        if (ranges.has(name)) t.equal(range, ranges.get(name), `all packages want one range of ${name}`);
        else ranges.set(name, (expected[kind][name] = range));
      }
      t.strictSame(manifest[kind], expected[kind], kind);
    }
    for (const name of Object.keys(expected.peerDependencies))
      t.ok(manifest.peerDependenciesMeta[name]?.optional, name);
  },
);

t.test("all packages have the root's version", async (t) => {
  for (const { name, version } of manifests) t.equal(version, manifest.version, name);
});

t.test("a browser bundle through `xsec` is at most 10% larger", async (t) => {
  const size = async (contents) => (await bundle(contents, { minify: true })).length;
  const everyday = await import("xsec");
  const packages = await Promise.all(modules.map(async ({ name }) => [name, await import(`@x/${name}`)]));
  const homeOf = (key) => packages.find(([, module]) => module[key] === everyday[key])[0];

  const uses = [["Name"], ["Data", "Validator", "hierarchicalPolicy"], ["KeyChain"], Object.keys(everyday)];
  for (const keys of uses) {
    const direct = await size(keys.map((key) => `export { ${key} } from "@x/${homeOf(key)}";`).join(""));
    const through = await size(`export { ${keys.join(", ")} } from "xsec";`);
    t.ok(through <= 1.1 * direct, `${keys.join(", ")}: ${through} bytes against ${direct}`);
  }
  const lvs = (prefix) => size(`export { lvsPolicy } from "${prefix}/lvs";`);
  t.ok((await lvs("xsec")) <= 1.1 * (await lvs("@x")), "and so is one through a subpath");
});
