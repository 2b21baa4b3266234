// Makes dist/bundle/, the form in which the command runs, out of what tsc built. Node takes several times as long to
// load the same code as ES modules. The bundle is split at each dynamic import, so a command reads only the chunks that
// it needs. Each module is in exactly one chunk, so a process has one copy of each class. bin/loader.js loads them.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { build, transform } from "esbuild";

const cli = path.dirname(import.meta.dirname);
const outdir = path.join(cli, "dist/bundle");
const { dependencies } = JSON.parse(readFileSync(path.join(cli, "package.json"), "utf8"));

/** Our package that holds a file, and the file's place in it. Undefined for a file of a library. */
function placeOf(file) {
  const [folder, ...inside] = path.relative(path.dirname(cli), file).split(path.sep);
  return folder === ".." ? undefined : { owner: `@x/${folder}`, inside: inside.join("/") };
}

/** bin/loader.js can find only the packages that this one depends on. */
function findable(owner) {
  if (owner === "@x/cli" || owner in dependencies) return owner;
  throw new Error(`the command needs files of ${owner}; add it to the dependencies of @x/cli`);
}

const installedFiles = {
  name: "installed-files",
  setup(bundler) {
    // A library that is imported on demand is large, native or optional, and stays where it is installed.
    bundler.onResolve({ filter: /^[^.#]/ }, ({ kind, path: target, importer }) => {
      if (isBuiltin(target)) return { path: target, external: true, sideEffects: false };
      if (kind !== "dynamic-import" || target.startsWith("@x/")) return undefined;
      return { path: `${target} from ${findable(placeOf(importer).owner)}`, external: true };
    });
    // A module that looks for files from where it lies, such as a worker's script, has to find the same ones.
    bundler.onLoad({ filter: /\.js$/ }, ({ path: file }) => {
      const [place, source] = [placeOf(file), readFileSync(file, "utf8")];
      if (/^export let /m.test(source)) throw new Error("other chunks would not see an exported variable change");
      if (!place || !source.includes("import.meta.url")) return undefined;
      const url = `installedUrl("${findable(place.owner)}", "${place.inside}")`;
      return { contents: source.replaceAll("import.meta.url", url) };
    });
  },
};

/**
 * esbuild splits only ES modules, so each chunk is converted afterwards. Its own conversion makes a getter for all that
 * passes between chunks, which slows every start. So the imports that open a chunk and the exports that end it become
 * plain values here, and esbuild converts the rest.
 */
async function toCommonJs(source) {
  const linked = source
    .replace(/import(?:\{([^}]*)\}from)?("\.\/[\w-]+\.cjs");/gy, (_, names, chunk) =>
      names ? `const{${names.replaceAll(" as ", ":")}}=require(${chunk});` : `require(${chunk});`,
    )
    .replace(
      /export\{([^}]*)\};\n$/,
      (_, names) => `module.exports={${names.replace(/([^,]+) as ([^,]+)/g, "$2:$1")}};`,
    );
  const { code } = await transform(linked, {
    format: "cjs",
    banner: '"use strict";',
    supported: { "dynamic-import": false },
    minify: true,
    logOverride: { "empty-import-meta": "error" },
  });
  return code;
}

/** The licences of the libraries whose code is in the bundle. */
function licences(inputs) {
  const folders = inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const notice = (folder) =>
    `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(path.join(cli, folder, "LICENSE"), "utf8")}`;
  return [...new Set(folders)].map(notice).join("\n\n");
}

const { outputFiles, metafile } = await build({
  absWorkingDir: cli,
  entryPoints: ["./dist/start.js"],
  outdir,
  outExtension: { ".js": ".cjs" },
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  minify: true,
  legalComments: "none",
  plugins: [installedFiles],
  metafile: true,
  write: false,
  logLevel: "warning",
});

rmSync(outdir, { recursive: true, force: true });
mkdirSync(outdir);
await Promise.all(outputFiles.map(async ({ path: file, text }) => writeFileSync(file, await toCommonJs(text))));
writeFileSync(path.join(outdir, "LICENSES.txt"), licences(Object.keys(metafile.inputs)));
