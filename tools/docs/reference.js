// Reads the API of the root package from the built declarations, which are what users and their editors see.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { Application, ReflectionKind, TSConfigReader } from "typedoc";
import { root } from "../scripts/run.js";
import { publicEntryPoints } from "../scripts/workspace.js";

/** What must have a doc comment: each export, and each member and option of one. */
const DOCUMENTED = "Accessor Class Enum Function Interface Method Property TypeAlias Variable".split(" ");

/** Declaration files by the name that users import. A name is described under its package, so those come first. */
export function publicModules() {
  const ofPackages = publicEntryPoints()
    .filter(({ file }) => file.endsWith(".js"))
    .map(({ name, folder, file }) => [`xsec/${name}`, path.join(folder, file.replace(/\.js$/, ".d.ts"))]);
  const everyday = { xsec: path.join(root, "dist/index.d.ts"), "xsec/node": path.join(root, "dist/node.d.ts") };
  return { ...Object.fromEntries(ofPackages), ...everyday };
}

/** Converts modules with TypeDoc. */
export async function readReference(modules, options = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), "xsec-docs-"));
  const [tsconfig, files] = [path.join(folder, "tsconfig.json"), Object.values(modules)];
  const compilerOptions = { module: "NodeNext", target: "ESNext", skipLibCheck: true, types: [] };
  writeFileSync(tsconfig, JSON.stringify({ compilerOptions, files }));
  const settings = {
    name: "xsec",
    tsconfig,
    entryPoints: files,
    basePath: root,
    readme: "none",
    logLevel: "Warn",
    skipErrorChecking: true,
    disableSources: true,
    excludeExternals: true,
    externalPattern: ["**/node_modules/.pnpm/**"],
    ...options,
  };
  try {
    const app = await Application.bootstrap(settings, [new TSConfigReader()]);
    const entries = app.getEntryPoints();
    if (entries?.length !== files.length) throw new Error("Some declarations are not built. Run `npm run setup`.");
    const named = Object.entries(modules).map(([displayName, file]) => ({
      ...entries.find(({ sourceFile }) => path.resolve(sourceFile.fileName) === file),
      displayName,
    }));
    return { app, project: app.converter.convert(named) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The names of what has no doc comment. TypeDoc's own check passes over options that are typed in a parameter list. */
export function undocumented(project) {
  const hasComment = (item) => item?.comment?.hasVisibleComponent();
  return Object.values(project.reflections)
    .filter((item) => DOCUMENTED.includes(ReflectionKind[item.kind]))
    .filter((item) => ![item, item.getSignature, ...(item.signatures ?? [])].some(hasComment))
    .map((item) => item.getFriendlyFullName().replaceAll(".__type", ""));
}
