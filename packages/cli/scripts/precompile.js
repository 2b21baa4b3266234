// Compiles the chunks of dist/bundle/ into dist/compiled/, for the Node that runs this. Any other Node compiles them at
// each start. The command never writes such a cache itself, so only whoever can change its code can change this.
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setFlagsFromString } from "node:v8";
import { BUNDLE, COMPILED, scriptOf } from "../bin/loader.js";

rmSync(path.dirname(COMPILED), { recursive: true, force: true });
const chunks = readdirSync(BUNDLE).filter((name) => name.endsWith(".cjs"));

// V8 would leave each function for its first call. It records the flags with the code, so they are put back first.
setFlagsFromString("--no-lazy");
const scripts = new Map(chunks.map((name) => [name, scriptOf(name)]));
setFlagsFromString("--lazy");

mkdirSync(COMPILED, { recursive: true });
for (const [name, script] of scripts) {
  const source = readFileSync(path.join(BUNDLE, name));
  writeFileSync(path.join(COMPILED, `${name}.bin`), Buffer.concat([source, script.createCachedData()]));
}
