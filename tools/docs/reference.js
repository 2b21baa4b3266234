// Reads the API of the root package from the built declarations, which are what users and their editors see.
import path from "node:path";
import { Application, ReflectionKind } from "typedoc";
import ts from "typescript";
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
  const settings = {
    name: "xsec",
    basePath: root,
    readme: "none",
    logLevel: "Warn",
    disableSources: true,
    excludeExternals: true,
    externalPattern: ["**/node_modules/.pnpm/**"],
    ...options,
  };
  const app = await Application.bootstrap(settings, []);
  const compilerOptions = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ESNext, types: [] };
  const program = ts.createProgram(Object.values(modules), compilerOptions);
  const entries = Object.entries(modules).map(([displayName, file]) => {
    const sourceFile = program.getSourceFile(file);
    if (!sourceFile) throw new Error(`${file} is not built. Run "npm run setup".`);
    return { displayName, program, sourceFile };
  });
  return { app, project: app.converter.convert(entries) };
}

/** The names of what has no doc comment. TypeDoc's own check passes over options that are typed in a parameter list. */
export function undocumented(project) {
  const hasComment = (item) => item?.comment?.hasVisibleComponent();
  return Object.values(project.reflections)
    .filter((item) => DOCUMENTED.includes(ReflectionKind[item.kind]))
    .filter((item) => ![item, item.getSignature, ...(item.signatures ?? [])].some(hasComment))
    .map((item) => item.getFriendlyFullName().replaceAll(".__type", ""));
}
