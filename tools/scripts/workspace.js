import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { root } from "./run.js";

/** Every package under packages/, by name: its manifest, its folder, and what its tarball is called. */
export function workspacePackages() {
  const entries = readdirSync(path.join(root, "packages")).map((name) => {
    const folder = path.join(root, "packages", name);
    const manifest = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
    const tarball = `${manifest.name.replace("@", "").replace("/", "-")}-${manifest.version}.tgz`;
    return [manifest.name, { manifest, folder, tarball }];
  });
  return new Map(entries);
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
