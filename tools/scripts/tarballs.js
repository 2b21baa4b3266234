import { existsSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { pnpm } from "./run.js";

/** Packs built packages into a folder, and gives their tarballs. pnpm adds the licence and writes out versions. */
export function writeTarballs(packages, destination) {
  for (const { folder } of packages) removeStaleOutput(folder);
  const filters = packages.flatMap(({ manifest }) => ["--filter", manifest.name]);
  const hooks = `--config.pnpmfile=${path.join(import.meta.dirname, "pack-hooks.cjs")}`;
  pnpm([...filters, hooks, "pack", "--pack-destination", destination], { stdio: ["ignore", "ignore", 2] });
  return packages.map(({ tarball }) => path.join(destination, tarball));
}

/** tsc leaves behind what it built from a source file that is gone. */
function removeStaleOutput(folder) {
  for (const file of readdirSync(path.join(folder, "dist"), { recursive: true })) {
    const source = file.replace(/\.(?:d\.ts|js)$/, ".ts");
    if (source !== file && !existsSync(path.join(folder, "src", source))) rmSync(path.join(folder, "dist", file));
  }
}
