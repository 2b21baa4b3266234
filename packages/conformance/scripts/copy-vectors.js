// Part of the build, so that a packed package carries the vectors.
import { cpSync, rmSync } from "node:fs";

const target = new URL("../dist/vectors", import.meta.url);
rmSync(target, { recursive: true, force: true });
cpSync(new URL("../../../test-vectors/vectors", import.meta.url), target, { recursive: true });
