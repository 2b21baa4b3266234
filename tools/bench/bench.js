// Runs every suite, or those named: `npm run bench -- packets`. Each gets a process, so none warms up another.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import os from "node:os";
import path from "node:path";

const folder = path.join(import.meta.dirname, "suites");
const all = readdirSync(folder).map((file) => path.basename(file, ".js"));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = wanted.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`No suite named ${unknown.join(", ")}. There are: ${all.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, OpenSSL ${process.versions.openssl}`);
console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores`);
for (const name of wanted) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, ["--expose-gc", path.join(folder, `${name}.js`)], {
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
