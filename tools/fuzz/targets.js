// Every parser that the fuzzer feeds. Each file in targets/ exports some as TARGETS.
import { readdirSync } from "node:fs";

export const TARGETS = {};
for (const file of readdirSync(new URL("targets/", import.meta.url)).sort()) {
  Object.assign(TARGETS, (await import(`./targets/${file}`)).TARGETS);
}
