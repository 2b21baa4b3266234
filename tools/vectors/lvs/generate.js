// Makes test-vectors/vectors/lvs.check.json again, or writes it to the file that is named.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { python } from "../../adapters/peers.js";
import { VECTORS } from "../../testing/scratch.js";

const script = path.join(import.meta.dirname, "generate.py");
const vectors = execFileSync(python(), ["-I", "-B", script], { maxBuffer: 2 ** 26 });
writeFileSync(process.argv[2] ?? path.join(VECTORS, "vectors/lvs.check.json"), vectors);
