import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "./run.js";

/** Runs `step` unless it has already succeeded in this checkout, with the same content in the files `inputs`. */
export function once(name, inputs, step) {
  const stampFile = path.join(root, "node_modules", `.xsec-${name}`);
  const stamp = inputs
    .reduce((hash, file) => hash.update(readFileSync(path.join(root, file))), createHash("sha256").update(root))
    .digest("hex");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  step();
  writeFileSync(stampFile, stamp);
}
