// Compares each public entry point's declarations with its report in api/, or with --write, writes the reports.
// A line that goes or changes there may break a user's program.
import { mkdirSync } from "node:fs";
import path from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { linkRootPackage } from "./root-package.js";
import { root } from "./run.js";
import { publicEntryPoints } from "./workspace.js";

const write = process.argv.includes("--write");
const declarationsOf = (file) => file.replace(/\.js$/, ".d.ts");
linkRootPackage();
const entries = [
  // Users do not import @x/base. What other packages export from it is in their reports.
  ...publicEntryPoints()
    .filter(({ file }) => file.endsWith(".js"))
    .map(({ name, folder, file }) => ({
      folder,
      report: name.replaceAll("/", "."),
      types: declarationsOf(path.join(folder, file)),
    })),
  // These list the names. The root's other subpaths give all of a package, which has its own report.
  { folder: root, report: "xsec", types: path.join(root, "dist/index.d.ts") },
  { folder: root, report: "xsec.node", types: path.join(root, "dist/node.d.ts") },
];

const configFor = ({ folder, report, types }) =>
  ExtractorConfig.prepare({
    packageJsonFullPath: path.join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      bundledPackages: ["@x/base"],
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: "NodeNext", target: "ESNext", skipLibCheck: true, types: ["node"] },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: report,
        reportFolder: path.join(root, "api"),
        reportTempFolder: path.join(root, ".cache/api"),
        // A type that is reachable is part of the promise, exported or not.
        includeForgottenExports: true,
      },
    },
  });

mkdirSync(path.join(root, "api"), { recursive: true });
const configs = entries.map(configFor);
const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: entries.map(({ types }) => types) });
const messageCallback = (message) => void (message.handled = message.logLevel !== "error");
const stale = entries.filter((_, index) => {
  const { apiReportChanged, errorCount } = Extractor.invoke(configs[index], {
    compilerState,
    localBuild: write,
    messageCallback,
  });
  return errorCount > 0 || (apiReportChanged && !write);
});
for (const { report } of stale) console.error(`api/${report}.api.md differs from .cache/api/${report}.api.md`);
if (stale.length > 0)
  console.error("If the change is intended and breaks no program, run `npm run api` and commit the result.");
else console.log(`${entries.length} API reports are ${write ? "written" : "current"}`);
process.exitCode = stale.length > 0 ? 1 : 0;
