import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { root } from "./run.js";

/** The package in a folder: its manifest, the folder, and what its tarball is called. */
export function packageIn(folder) {
  const manifest = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  const tarball = `${manifest.name.replace("@", "").replace("/", "-")}-${manifest.version}.tgz`;
  return { manifest, folder, tarball };
}

/** Every package under packages/, by name. */
export function workspacePackages() {
  const packages = readdirSync(path.join(root, "packages")).map((name) => packageIn(path.join(root, "packages", name)));
  return new Map(packages.map((found) => [found.manifest.name, found]));
}

/** These packages, and those of ours that they need. */
export function withDependencies(names) {
  const packages = workspacePackages();
  const wanted = new Set(names);
  for (const name of wanted) {
    if (!packages.has(name)) throw new Error(`There is no package ${name}.`);
    for (const needed of Object.keys(packages.get(name).manifest.dependencies ?? {})) {
      if (packages.has(needed)) wanted.add(needed);
    }
  }
  return [...wanted].sort().map((name) => packages.get(name));
}

/**
 * What users may import from the packages under packages/. For `@x/face/node`, `name` is "face/node" and `file` is what
 * the package's `exports` give for it. @x/base and the /internal subpaths serve only our own packages.
 */
export function publicEntryPoints() {
  return [...workspacePackages().values()]
    .filter(({ manifest }) => manifest.name !== "@x/base")
    .flatMap(({ manifest, folder }) =>
      Object.entries(manifest.exports)
        .filter(([subpath]) => !subpath.split("/").includes("internal"))
        .map(([subpath, file]) => ({ name: path.posix.join(path.basename(folder), subpath), folder, file })),
    );
}
