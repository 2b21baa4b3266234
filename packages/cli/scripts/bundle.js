// Makes dist/quick.cjs out of what tsc built. src/quick.ts says why.
import { readFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";

const dist = path.resolve(import.meta.dirname, "../dist");
/** The dynamic imports that a command line which passes `canRun` comes to. */
const REACHED = ["../commands/list.js", "../commands/get-default.js", "@x/pib-file", "@x/tpm-file"];

const onlyWhatRuns = {
  name: "only-what-runs",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ kind, path: target, namespace }) => {
      if (namespace === "lazy" || kind === "dynamic-import") return { external: true };
      const isOurs = kind === "entry-point" || /^(?:\.|#|@x\/)/.test(target);
      return isOurs ? undefined : { path: target, namespace: "lazy" };
    });
    // Made static, or esbuild would wrap every module in a function, which V8 parses twice and nothing can prune.
    bundler.onLoad({ filter: /\.js$/, namespace: "file" }, ({ path: file }) => {
      let contents = readFileSync(file, "utf8");
      for (const [index, target] of REACHED.entries()) {
        if (!contents.includes(`import("${target}")`)) continue;
        contents = contents.replaceAll(`import("${target}")`, `Promise.resolve(reached${index})`);
        contents += `\nimport * as reached${index} from "${target}";`;
      }
      return { contents };
    });
    // Other modules load when a member is first used, and node:crypto, for one, never is. The proxy is a prototype
    // because esbuild copies a module's own members at once.
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path: target }) => ({
      contents: `let loaded;
        const get = (_, key) => key === "__esModule" ? false : (loaded ??= require(${JSON.stringify(target)}))[key];
        module.exports = Object.create(new Proxy({}, { get }));`,
    }));
  },
};

await build({
  entryPoints: [path.join(dist, "quick.js")],
  outfile: path.join(dist, "quick.cjs"),
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  minify: true,
  // pib-file looks for libsql from here, so this package depends on it too.
  define: { "import.meta.url": "__filename" },
  plugins: [onlyWhatRuns],
  logLevel: "warning",
});
