// Writes into tarballs/ the self-contained xsec-VERSION.tgz, and a tarball of each single package. Given names, as in
// `npm run pack -- keychain validator` or `-- xsec`, it writes only those and what they need.
import { rmSync } from "node:fs";
import path from "node:path";
import { root } from "./run.js";
import { writeTarballs } from "./tarballs.js";
import { packageIn, withDependencies, workspacePackages } from "./workspace.js";

const all = [...workspacePackages().keys(), "xsec"];
const given = process.argv.slice(2).map((name) => (name === "xsec" ? name : name.replace(/^(?:@x\/)?/, "@x/")));
const unknown = given.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`No package named ${unknown.join(", ")}. There are: ${all.join(", ")}.`);
  process.exit(2);
}

const names = given.length > 0 ? given : all;
const packages = withDependencies(names.filter((name) => name !== "xsec"));
if (names.includes("xsec")) packages.push(packageIn(root));

const destination = path.join(root, "tarballs");
rmSync(destination, { recursive: true, force: true });
for (const tarball of writeTarballs(packages, destination)) console.log(path.relative(root, tarball));
