// What TypeScript and the checkers of packaging make of the installed packages.
import { readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import ts from "typescript";
import { root } from "../scripts/run.js";
import { workspacePackages } from "../scripts/workspace.js";
import { examplesIn } from "../testing/examples.js";
import { MODULES } from "./library.js";
import { program } from "./programs.js";
import { emptyProject, pack } from "./user.js";

const destination = await pack();
const tarballs = readdirSync(destination).map((file) => path.join(destination, file));
const { folder, install, run } = await emptyProject(t);
await install(...tarballs);

/** Compiles modules in the project, and gives the errors in the files that `counts` accepts. */
function errorsOf(modules, options, counts = () => true) {
  const files = Object.entries(modules).map(([name, code]) => {
    writeFileSync(path.join(folder, name), code);
    return path.join(folder, name);
  });
  const host = ts.createCompilerHost(options);
  host.getCurrentDirectory = () => folder;
  const errors = ts.getPreEmitDiagnostics(ts.createProgram(files, options, host));
  return errors.filter(({ file }) => !file || counts(file.fileName)).map((error) => ts.formatDiagnostic(error, host));
}

const settings = (json) => ts.convertCompilerOptionsFromJson(json, folder).options;
const BARE = { strict: true, target: "es2022", lib: ["es2022", "dom"], types: [], skipDefaultLibCheck: true };
const reexport = (names) => names.map((name, index) => `export * as entry${index} from "${name}";\n`).join("");

await t.test("the declarations compile with lib es2022 and dom, and without Node's types", async (t) => {
  // NDNts's own declarations need Node's types.
  const names = MODULES.filter((name) => name !== "ndnts");
  const all = reexport(["xsec", "xsec/node", ...names.flatMap((name) => [`xsec/${name}`, `@x/${name}`])]);
  for (const module of ["nodenext", "preserve"]) {
    t.same(errorsOf({ "all.ts": all }, settings({ ...BARE, module })), [], `with module ${module}`);
  }
  const options = settings({ ...BARE, module: "nodenext" });
  for (const name of MODULES) {
    const isOurs = (file) => file.includes("/@x/") || file.endsWith("/one.ts");
    t.same(errorsOf({ "one.ts": reexport([`@x/${name}`]) }, options, isOurs), [], `@x/${name} alone`);
  }
  t.match(errorsOf({ "node.ts": "Buffer.alloc(1);" }, options), [/Cannot find name 'Buffer'/], "Node's are absent");
});

await t.test("the examples compile under the settings of tsc --init", async (t) => {
  await run(process.execPath, [path.join(root, "node_modules/typescript/bin/tsc"), "--init"]);
  const options = settings(
    ts.readConfigFile(path.join(folder, "tsconfig.json"), ts.sys.readFile).config.compilerOptions,
  );
  const [{ code }] = examplesIn("README.md");
  // `declaration` is among these settings, so the types of what a program exports must have names that it can reach.
  const exporting = code.replaceAll(/^const /gm, "export const ");
  t.same(errorsOf({ "readme.ts": code, "exporting.ts": exporting }, options), []);
});

await t.test("publint finds no fault", async (t) => {
  const { publint } = await import(path.join(await program("publint"), "../index-node.js"));
  for (const name of ["xsec", ...workspacePackages().keys()]) {
    const { messages } = await publint({ pkgDir: path.join(folder, "node_modules", name), pack: false, strict: true });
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
