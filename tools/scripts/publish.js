// Publishes the @x packages to a registry of the user's own: npm run publish:packages -- --registry URL
// It can be run again after a failure, since a package that is there already, byte for byte, is passed over.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { ownRegistry } from "./own-registry.js";
import { root } from "./run.js";
import { asRange, writeTarballs } from "./tarballs.js";
import { withDependencies, workspacePackages } from "./workspace.js";

const registry = registryFromArguments();
const folder = mkdtempSync(path.join(tmpdir(), "xsec-publish-"));
process.once("exit", () => rmSync(folder, { recursive: true, force: true }));

// A package needs more of ours than any that it depends on, so none appears before its dependencies.
const needs = ({ manifest }) => withDependencies([manifest.name]).length;
const packages = [...workspacePackages().values()].sort((a, b) => needs(a) - needs(b));
writeTarballs(packages, folder, asRange);
for (const found of packages) publish(found);

function registryFromArguments() {
  try {
    return ownRegistry(parseArgs({ options: { registry: { type: "string" } } }).values.registry);
  } catch (error) {
    console.error(`${error.message}\nNothing was published.`);
    process.exit(2);
  }
}

function publish({ manifest, tarball }) {
  const id = `${manifest.name}@${manifest.version}`;
  const file = path.join(folder, tarball);
  const { status, stderr, error } = npm("publish", file);
  if (status === 0) return console.log(`${id} is published`);

  const there = npm("view", id, "dist.integrity").stdout?.trim();
  const ours = `sha512-${createHash("sha512").update(readFileSync(file)).digest("base64")}`;
  if (there === ours) return console.log(`${id} was there already`);
  if (there) console.error(`${registry} has another ${id}. Raise the version, or unpublish that one.`);
  else console.error(`${stderr ?? error.message}\n${id} could not be published to ${registry}.`);
  process.exit(1);
}

function npm(...args) {
  // A setting for the scope, in any .npmrc, would win over --registry alone.
  const flags = [`--registry=${registry}`, `--@x:registry=${registry}`, "--no-update-notifier", "--loglevel=error"];
  return spawnSync("npm", [...args, ...flags], { cwd: root, encoding: "utf8", shell: process.platform === "win32" });
}
