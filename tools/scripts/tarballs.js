import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { layOutPackage, layOutRoot } from "./pack-layout.js";
import { root, run } from "./run.js";

/**
 * The @x scope is not ours in the public registry. Given a version, npm asks there even for a package whose tarball it
 * is installing too; given a file, it takes that from beside the tarball that needs it.
 */
const besideIt = ({ tarball }) => `file:${tarball}`;

/** For a registry of the user's own. */
export const asRange = ({ manifest }) => `^${manifest.version}`;

/**
 * Packs built packages, the root's too, into a folder, and gives their tarballs. `rangeOf(package)` gives what a
 * manifest says for a dependency on one of ours.
 */
export function writeTarballs(packages, destination, rangeOf = besideIt) {
  const stage = mkdtempSync(path.join(tmpdir(), "xsec-pack-"));
  // A failed command ends the process.
  process.once("exit", () => rmSync(stage, { recursive: true, force: true }));
  const folders = packages.map((found) => {
    const folder = path.join(stage, path.basename(found.tarball, ".tgz"));
    if (found.folder === root) layOutRoot(folder);
    else layOutPackage(found, folder, rangeOf);
    return `./${path.basename(folder)}`;
  });
  mkdirSync(destination, { recursive: true });
  const flags = ["--loglevel=warn", "--no-update-notifier", "--pack-destination", path.resolve(destination)];
  run("npm", ["pack", ...flags, ...folders], { cwd: stage, stdio: ["ignore", "ignore", 2] });
  return packages.map(({ tarball }) => path.join(destination, tarball));
}
