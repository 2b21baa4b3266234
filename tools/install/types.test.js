// What TypeScript and the checkers of packaging make of the installed packages.
import { readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import ts from "typescript";
import { layOutPackage } from "../scripts/pack-layout.js";
import { root } from "../scripts/run.js";
import { asRange } from "../scripts/tarballs.js";
import { workspacePackages } from "../scripts/workspace.js";
import { examplesIn } from "../testing/examples.js";
import { scratch } from "../testing/scratch.js";
import { MODULES } from "./library.js";
import { program } from "./programs.js";
import { emptyProject, pack } from "./user.js";

const destination = await pack();
const tarballs = readdirSync(destination).map((file) => path.join(destination, file));
const { folder, install, run } = await emptyProject(t);
await install(...tarballs);

/** Saves modules in the project, and makes a program of them. Files that `earlier` has read are not parsed again. */
function programOf(modules, options, earlier) {
  const files = Object.entries(modules).map(([name, code]) => {
    writeFileSync(path.join(folder, name), code);
    return path.join(folder, name);
  });
  const host = ts.createCompilerHost(options);
  const getSourceFile = (file, ...rest) => earlier?.getSourceFile(file) ?? host.getSourceFile(file, ...rest);
  return ts.createProgram(files, options, { ...host, getSourceFile, getCurrentDirectory: () => folder });
}

const errorsOf = (program) =>
  ts.getPreEmitDiagnostics(program).map((error) => ts.formatDiagnostic(error, ts.createCompilerHost({})));

const settings = (json) => ts.convertCompilerOptionsFromJson(json, folder).options;
const BARE = { strict: true, target: "es2022", lib: ["es2022", "dom"], types: [], skipDefaultLibCheck: true };
const reexport = (names) => names.map((name, index) => `export * as entry${index} from "${name}";\n`).join("");

await t.test("the declarations compile with lib es2022 and dom, and without Node's types", async (t) => {
  // NDNts's own declarations need Node's types.
  const names = MODULES.filter((name) => name !== "ndnts");
  const all = reexport(["xsec", "xsec/node", ...names.flatMap((name) => [`xsec/${name}`, `@x/${name}`])]);
  const options = settings({ ...BARE, module: "nodenext" });
  const whole = programOf({ "all.ts": all, "node.ts": "Buffer.alloc(1);" }, options);
  t.match(errorsOf(whole), { length: 1, 0: /node\.ts.*Cannot find name 'Buffer'/ }, "Node's types alone are missing");
  t.same(errorsOf(programOf({ "all.ts": all }, settings({ ...BARE, module: "preserve" }))), [], "for a bundler too");

  // Together, one entry point may bring in these types for another.
  for (const [index, name] of MODULES.entries()) {
    const files = programOf({ [`${index}.ts`]: reexport([`@x/${name}`]) }, options, whole).getSourceFiles();
    const needs = files.some(({ text }) => /\bAsyncDisposable\b|Symbol\.asyncDispose/.test(text));
    const has = files.some(({ fileName }) => fileName.endsWith("lib.esnext.disposable.d.ts"));
    t.ok(has || !needs, `@x/${name} alone has the types of disposal that it needs`);
  }
});

await t.test("the README's example compiles under the settings of tsc --init", async (t) => {
  await run(process.execPath, [path.join(root, "node_modules/typescript/bin/tsc"), "--init"]);
  const options = settings(
    ts.readConfigFile(path.join(folder, "tsconfig.json"), ts.sys.readFile).config.compilerOptions,
  );
  const [{ code }] = examplesIn("README.md");
  // `declaration` is among these settings, so the types of what a program exports must have names that it can reach.
  const exporting = code.replaceAll(/^const /gm, "export const ");
  t.same(errorsOf(programOf({ "readme.ts": code, "exporting.ts": exporting }, options)), []);
});

await t.test("publint finds no fault", async (t) => {
  const { publint } = await import(path.join(await program("publint"), "../index-node.js"));
  // The single tarballs name each other as files, which publint forbids. So it gets them as a registry does.
  const folders = { xsec: path.join(folder, "node_modules/xsec") };
  for (const [name, found] of workspacePackages()) layOutPackage(found, (folders[name] = scratch(t)), asRange);
  for (const [name, pkgDir] of Object.entries(folders)) {
    const { messages } = await publint({ pkgDir, pack: false, strict: true });
    t.same(
      messages.filter(({ type }) => type !== "suggestion"),
      [],
      name,
    );
  }
});

await t.test("@arethetypeswrong/cli finds no fault for ES modules", async (t) => {
  const attw = await program("attw");
  for (const tarball of tarballs) {
    await t.resolves(run(process.execPath, [attw, "--profile", "esm-only", "--no-definitely-typed", tarball]), tarball);
  }
});
