import { readFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { root } from "../scripts/run.js";
import { bundle } from "../scripts/web.js";

const table = readFileSync(path.join(root, "docs/architecture.md"), "utf8").match(/^\| \d.*\| yes +\|$/gm);
const portable = table.flatMap((row) => [...row.matchAll(/`@x\/([\w-]+)`/g)].map(([, name]) => name));

t.test("each package that the manual calls portable bundles for the browser with no Node shim", async (t) => {
  t.ok(portable.includes("base") && portable.includes("ndnts"), "the table was read from its first row to its last");
  for (const name of portable) {
    const { exports } = JSON.parse(readFileSync(path.join(root, "packages", name, "package.json"), "utf8"));
    for (const subpath of Object.keys(exports).filter((key) => !key.includes("node"))) {
      const entry = path.posix.join("@x", name, subpath);
      await t.resolves(bundle(`export * from "${entry}";`), entry);
    }
  }
});

t.test("a package that needs Node does not bundle", async (t) => {
  await t.rejects(bundle('export * from "@x/tpm-file";'), /node:fs/);
});
