// The manual's examples are JavaScript, so their parameters have no types. In all else they meet the settings of
// `tsc --init`. tools/install/types.test.js compiles the README's example as TypeScript, from an install.
import { execFileSync } from "node:child_process";
import { readdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import ts from "typescript";
import { linkRootPackage } from "../scripts/root-package.js";
import { root } from "../scripts/run.js";
import { examplesIn } from "../testing/examples.js";
import { scratch } from "../testing/scratch.js";

const inFolder = (folder, name) => readdirSync(path.join(root, folder)).map((entry) => path.join(folder, entry, name));
const pages = ["README.md", ...inFolder("docs", ""), ...inFolder("packages", "README.md")].filter((page) =>
  page.endsWith(".md"),
);

t.test("the manual's examples pass the type checks of tsc --init", async (t) => {
  linkRootPackage();
  const folder = scratch(t);
  symlinkSync(path.join(root, "tools/node_modules"), path.join(folder, "node_modules"));
  execFileSync(process.execPath, [path.join(root, "node_modules/typescript/bin/tsc"), "--init"], { cwd: folder });
  const { compilerOptions } = ts.readConfigFile(path.join(folder, "tsconfig.json"), ts.sys.readFile).config;
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      ...compilerOptions,
      ...{ checkJs: true, noImplicitAny: false, noEmit: true },
      ...{ types: ["node"], typeRoots: [path.join(root, "node_modules/@types")] },
    },
    folder,
  );

  const save = (name, code) => {
    const file = path.join(folder, `${name.replaceAll(path.sep, "-")}.mjs`);
    writeFileSync(file, code);
    return file;
  };
  const wrong = save("wrong", 'import { Name } from "xsec";\nName.from(1);');
  const files = pages.flatMap((page) => examplesIn(page).map(({ code, line }) => save(`${page}-${line}`, code)));
  // As Vite declares it.
  const vite = path.join(folder, "vite.d.ts");
  writeFileSync(vite, 'declare module "*?url" { const url: string; export default url; }');
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram([vite, wrong, ...files], options, host);
  const errorsIn = (file) =>
    program.getSemanticDiagnostics(program.getSourceFile(file)).map((error) => ts.formatDiagnostic(error, host));

  t.match(errorsIn(wrong), [/not assignable/], "a wrong call is noticed");
  t.same(files.flatMap(errorsIn), []);
});
