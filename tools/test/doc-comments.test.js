// The API reference is made from doc comments, so everything that users can import has one.
import { writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { publicModules, readReference, undocumented } from "../docs/reference.js";
import { linkRootPackage } from "../scripts/root-package.js";
import { scratch } from "../testing/scratch.js";

await t.test("every export, member and option has a doc comment", async (t) => {
  linkRootPackage();
  const sample = path.join(scratch(t), "sample.d.ts");
  const declarations = [
    "export declare function bare(): void;",
    "/** Documented. */\nexport declare function run(options: { speed: number }): void;",
    "/** Documented. */\nexport declare class Thing {\n  stop(): void;\n  get size(): number;\n}",
    "/** */\nexport type Empty = string;",
  ];
  writeFileSync(sample, declarations.join("\n"));
  const { project } = await readReference({ ...publicModules(), sample });
  const missing = undocumented(project);
  const isSample = (name) => name.startsWith("sample.");
  t.same(
    missing.filter((name) => !isSample(name)),
    [],
  );
  t.same(
    missing.filter(isSample).sort(),
    ["sample.Empty", "sample.Thing.size", "sample.Thing.stop", "sample.bare", "sample.run.options.speed"],
    "a missing one would be noticed",
  );
});
