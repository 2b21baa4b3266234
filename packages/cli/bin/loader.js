// Loads the chunks that scripts/bundle.js makes. They need no search, so this is far quicker than Node's `require`.
"use strict";

const { existsSync, readFileSync, realpathSync } = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const CLI = path.dirname(__dirname);
const BUNDLE = path.join(CLI, "dist/bundle");
/** Where scripts/precompile.js puts the compiled chunks. They fit only the Node that compiled them. */
const COMPILED = path.join(CLI, `dist/compiled/${process.version}-${process.platform}-${process.arch}`);
const loaded = new Map();

/** A chunk's `require`. It takes `./CHUNK`, `node:NAME`, or `LIBRARY from PACKAGE`. */
function load(id) {
  if (!loaded.has(id)) {
    if (id.startsWith("./")) loaded.set(id, runChunk(id.slice(2)));
    else loaded.set(id, id.startsWith("node:") ? lazyBuiltIn(id) : requireLibrary(id));
  }
  return loaded.get(id);
}

function runChunk(name) {
  const chunk = { exports: {} };
  scriptOf(name).runInThisContext()(chunk, load, installedUrl);
  return chunk.exports;
}

/** V8 compiles the source itself if it cannot use `cachedData`, as when Node was started with other V8 flags. */
function scriptOf(name) {
  const filename = `${BUNDLE}/${name}`;
  const source = readFileSync(filename);
  const wrapped = `(function (module, require, installedUrl) {${source}\n})`;
  return new Script(wrapped, { filename, cachedData: compiledFrom(name, source) });
}

/** A compiled chunk starts with its source. V8 compares only the length, and so could run code that was replaced. */
function compiledFrom(name, source) {
  const file = `${COMPILED}/${name}.bin`;
  if (!existsSync(file)) return undefined;
  const content = readFileSync(file);
  return source.equals(content.subarray(0, source.length)) ? content.subarray(source.length) : undefined;
}

/**
 * Loads the module when a member is first used: `xsec list`, for one, never needs node:crypto. The proxy is a
 * prototype because esbuild copies a module's own members at once.
 */
function lazyBuiltIn(id) {
  let builtIn;
  const get = (_, key) => (key === "__esModule" ? false : (builtIn ??= require(id))[key]);
  return Object.create(new Proxy({}, { get }));
}

/** Looks from the package that depends on the library, since a strict package manager shows it to no other. */
function requireLibrary(id) {
  const [library, owner] = id.split(" from ");
  return createRequire(installedUrl(owner, "package.json"))(library);
}

/** Where a file of one of our packages is installed. It stands for `import.meta.url` in the bundle. */
function installedUrl(name, file) {
  return pathToFileURL(path.join(name === "@x/cli" ? CLI : folderOf(name), file)).href;
}

/** Node's resolver, which is slow to start, is left for layouts without node_modules. */
function folderOf(name) {
  const found = require.resolve.paths(name).find((folder) => existsSync(path.join(folder, name, "package.json")));
  return found ? realpathSync.native(path.join(found, name)) : path.join(require.resolve(name), "../..");
}

module.exports = { BUNDLE, COMPILED, load, scriptOf };
