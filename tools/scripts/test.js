// Runs every package's tests and the repository's own, or only the files given.
import { readdirSync } from "node:fs";
import path from "node:path";
import { ensureSwtpm } from "../testing/swtpm.js";
import { root } from "./run.js";
import { runTests, testFilesIn } from "./tap.js";

const folders = [...readdirSync(path.join(root, "packages")).map((name) => `packages/${name}/test`), "tools/test"];
const given = process.argv.slice(2);
// Before files run side by side: two of them would race to fetch the package lists of a new machine.
if (given.length === 0) ensureSwtpm();
await runTests(given.length > 0 ? given : testFilesIn(folders));
