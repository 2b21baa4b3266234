// Builds dist/ of the root package, `xsec`. It holds the entry points, which only re-export, and under
// dist/node_modules the packages that they re-export from. So no manifest names a package of the @x scope, which is not
// ours in the public registry, and each package runs exactly as it was built.
import { existsSync, lstatSync, mkdirSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { transformSync } from "esbuild";
import { root } from "./run.js";
import { publicEntryPoints, workspacePackages } from "./workspace.js";

/** Makes `import "xsec"` work in the checkout, through links to packages/. What is up to date is left alone. */
export function linkRootPackage() {
  const dist = path.join(root, "dist");
  for (const [name, { folder }] of workspacePackages()) link(folder, path.join(dist, "node_modules", name));
  writeEntryPoints(dist);
}

/** Writes the entry points into a folder whose node_modules has the packages. */
export function writeEntryPoints(dist) {
  for (const file of readdirSync(path.join(root, "src")).filter((name) => name.endsWith(".ts"))) {
    writeModule(path.join(dist, path.basename(file, ".ts")), readFileSync(path.join(root, "src", file), "utf8"));
  }
  for (const { name, folder, file } of publicEntryPoints()) {
    if (file.endsWith(".js")) writeModule(path.join(dist, name), `export * from "@x/${name}";\n`);
    else copyData(path.join(folder, file.replace("*", "")), path.join(dist, name.replace("*", "")));
  }
}

/** TypeScript that only re-exports is its own declaration file. */
function writeModule(stem, source) {
  writeIfChanged(`${stem}.d.ts`, source);
  writeIfChanged(`${stem}.js`, transformSync(source, { loader: "ts" }).code);
}

/** Data cannot be re-exported, and `exports` may not lead into node_modules. */
function copyData(from, to) {
  if (lstatSync(from).isFile()) writeIfChanged(to, readFileSync(from, "utf8"));
  else for (const name of readdirSync(from)) copyData(path.join(from, name), path.join(to, name));
}

function writeIfChanged(file, text) {
  if (existsSync(file) && readFileSync(file, "utf8") === text) return;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function link(target, file) {
  if (lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() && existsSync(file)) return;
  rmSync(file, { recursive: true, force: true });
  mkdirSync(path.dirname(file), { recursive: true });
  symlinkSync(path.relative(path.dirname(file), target), file, "junction");
}

if (process.argv[1] === import.meta.filename) linkRootPackage();
