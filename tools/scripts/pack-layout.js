// Lays out built packages in folders, as they are to be installed.
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { linkedFiles, relinked } from "./pack-links.js";
import { writeEntryPoints } from "./root-package.js";
import { root } from "./run.js";
import { packageIn, workspacePackages } from "./workspace.js";

const MANUAL = path.join(root, "docs");

/**
 * Lays out one of packages/, with the pages of the manual that its README links to.
 * `rangeOf(package)` gives what its manifest says for a dependency on one of ours.
 */
export function layOutPackage(found, folder, rangeOf) {
  const readme = path.join(found.folder, "README.md");
  const pages = linkedFiles(readme).filter((file) => isWithin(MANUAL, file));
  const places = new Map([
    ...pages.map((page) => [page, path.join(folder, path.relative(root, page))]),
    ...placesOf(found, folder),
  ]);
  copyFiles(places, places);
  writeManifest(found.manifest, folder, rangeOf);
}

/** Lays out the root package, with the manual and every other package inside it. */
export function layOutRoot(folder) {
  const found = packageIn(root);
  const places = rootPlaces(folder);
  copyFiles(places, new Map([...places, ...innerPlaces(folder)]));
  layOutRootDist(folder);
  writeManifest(found.manifest, folder);
}

/** Replaces dist/ of the root package in `folder` with one that holds copies of the packages. */
export function layOutRootDist(folder) {
  rmSync(path.join(folder, "dist"), { recursive: true, force: true });
  const places = innerPlaces(folder);
  copyFiles(places, new Map([...places, ...rootPlaces(folder)]));
  for (const [name, { manifest }] of workspacePackages()) {
    writeManifest(manifest, innerFolder(folder, name), (needed) => needed.manifest.version);
  }
  writeEntryPoints(path.join(folder, "dist"));
}

const innerFolder = (folder, name) => path.join(folder, "dist/node_modules", name);
const isWithin = (folder, file) => file.startsWith(folder + path.sep);

function rootPlaces(folder) {
  const { files } = packageIn(root).manifest;
  return new Map(placesOf({ folder: root, manifest: { files: files.filter((entry) => entry !== "dist") } }, folder));
}

function innerPlaces(folder) {
  return new Map([...workspacePackages()].flatMap(([name, found]) => placesOf(found, innerFolder(folder, name))));
}

/** Pairs each file and folder that a package ships with its place under `destination`. */
function placesOf({ folder, manifest }, destination) {
  return ["README.md", ...manifest.files]
    .flatMap((entry) => walk(path.join(folder, entry)))
    .filter((file) => !isStaleOutput(folder, file))
    .map((file) => [file, path.join(destination, path.relative(folder, file))]);
}

function walk(file) {
  if (!statSync(file).isDirectory()) return [file];
  const names = readdirSync(file).filter((name) => name !== "node_modules");
  return [file, ...names.flatMap((name) => walk(path.join(file, name)))];
}

/** tsc leaves behind a module and its declarations when their source file is gone. A bundle has no declarations. */
function isStaleOutput(folder, file) {
  const stem = /^dist[/\\](.*)\.(?:d\.ts|js)$/.exec(path.relative(folder, file))?.[1];
  if (stem === undefined || !existsSync(path.join(folder, "dist", `${stem}.d.ts`))) return false;
  return !existsSync(path.join(folder, "src", `${stem}.ts`));
}

/** Copies `places`. Links in pages may lead to any of `linkable`. */
function copyFiles(places, linkable) {
  for (const [file, place] of places) {
    if (statSync(file).isDirectory()) continue;
    mkdirSync(path.dirname(place), { recursive: true });
    if (file.endsWith(".md"))
      writeFileSync(
        place,
        relinked(file, place, (target) => linkable.get(target), root),
      );
    else cpSync(file, place);
  }
}

function writeManifest(source, folder, rangeOf) {
  const manifest = structuredClone(source);
  // None of these works without the sources.
  for (const key of ["devDependencies", "scripts", "packageManager"]) delete manifest[key];
  if (existsSync(path.join(folder, "docs"))) manifest.files = [...new Set([...manifest.files, "docs"])];
  const ours = workspacePackages();
  for (const name of Object.keys(manifest.dependencies ?? {})) {
    if (ours.has(name)) manifest.dependencies[name] = rangeOf(ours.get(name));
  }
  writeFileSync(path.join(folder, "package.json"), `${JSON.stringify(manifest, undefined, 2)}\n`);
  cpSync(path.join(root, "LICENSE"), path.join(folder, "LICENSE"));
}
