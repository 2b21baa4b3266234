// Writes a tarball of every package into tarballs/. Given names, as in `npm run pack -- keychain validator`, it writes
// only those and what they need. Either way, `npm install tarballs/*.tgz` is complete.
import { rmSync } from "node:fs";
import path from "node:path";
import { root } from "./run.js";
import { writeTarballs } from "./tarballs.js";
import { withDependencies, workspacePackages } from "./workspace.js";

const all = [...workspacePackages().keys()];
const given = process.argv.slice(2).map((name) => name.replace(/^(?:@x\/)?/, "@x/"));
const unknown = given.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`No package named ${unknown.join(", ")}. There are: ${all.join(", ")}.`);
  process.exit(2);
}

const destination = path.join(root, "tarballs");
rmSync(destination, { recursive: true, force: true });
const tarballs = writeTarballs(withDependencies(given.length > 0 ? given : all), destination);
for (const tarball of tarballs) console.log(path.relative(root, tarball));
