// Runs the unit tests on another Node, which npm supplies: node tools/scripts/other-node.js VERSION [FILE...]
import { existsSync } from "node:fs";
import path from "node:path";
import { root, run } from "./run.js";

const [version, ...files] = process.argv.slice(2);
const folder = path.join(root, ".cache", `node-${version}`);
// The package `node` only runs a script that installs this one, and npm may have scripts turned off.
const name = `node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-" : ""}${process.platform}-${process.arch}`;
const bin = path.join(folder, "node_modules", name, "bin");
if (!existsSync(path.join(bin, "node"))) run("npm", ["install", "--prefix", folder, "--no-save", `${name}@${version}`]);

const env = { PATH: bin + path.delimiter + process.env.PATH };
run(path.join(bin, "node"), ["--version"]);
run(path.join(bin, "node"), ["tools/scripts/test.js", ...files], { env });
