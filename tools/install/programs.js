// The package managers and checkers that the install tests use. Each comes from the npm registry, once, into .cache/.
import { existsSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { root } from "../scripts/run.js";
import { packageIn } from "../scripts/workspace.js";
import { execute } from "./user.js";

const { platform, arch } = process;
// The packages `bun` and `node` only run a script that fetches these, and npm may have scripts turned off.
const BUN = `@oven/bun-${platform}-${arch === "arm64" ? "aarch64" : arch}`;
const NODE = `node-${platform === "darwin" && arch === "arm64" ? "bin-" : ""}${platform}-${arch}`;

/** The package, its version, and the program in it. */
const PROGRAMS = {
  pnpm: ["pnpm", packageIn(root).manifest.packageManager.split("@")[1], "bin/pnpm.cjs"],
  yarn: ["yarn", "1.22.22", "bin/yarn.js"],
  "yarn 4": ["@yarnpkg/cli-dist", "4.18.1", "bin/yarn.js"],
  bun: [BUN, "1.5.0", "bin/bun"],
  // The last that runs on Node 20.
  verdaccio: ["verdaccio", "6.8.0", "bin/verdaccio"],
  publint: ["publint", "0.3.25", "src/cli.js"],
  attw: ["@arethetypeswrong/cli", "0.18.5", "dist/index.js"],
  "node 20": [NODE, "20.19.0", "bin/node"],
  "node 22": [NODE, "22.22.0", "bin/node"],
  "node 24": [NODE, "24.21.0", "bin/node"],
};

/** The path of one of these programs. */
export async function program(key) {
  const [name, version, file] = PROGRAMS[key];
  // The same folder as in scripts/other-node.js, so that a Node is fetched once.
  const folder = path.join(root, ".cache", `${key.split(" ")[0]}-${version}`);
  const installed = path.join(folder, "node_modules", name, file);
  if (existsSync(installed)) return installed;

  // Moved into place when whole, since two tests may be fetching it at once.
  const fresh = `${folder}.${process.pid}`;
  const flags = ["--no-save", "--ignore-scripts", "--no-audit", "--no-fund"];
  await execute("npm", ["install", "--prefix", fresh, ...flags, `${name}@${version}`]);
  if (!existsSync(installed)) {
    rmSync(folder, { recursive: true, force: true });
    renameSync(fresh, folder);
  }
  rmSync(fresh, { recursive: true, force: true });
  return installed;
}
