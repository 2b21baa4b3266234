// npm run fuzz [-- SECONDS [SEED]]. The time is for each parser.
import { randomInt } from "node:crypto";
import { campaign } from "./campaign.js";
import { TARGETS } from "./targets.js";

const [seconds = 60, seed = randomInt(2 ** 31)] = process.argv.slice(2).map(Number);
if (!(seconds > 0) || !Number.isInteger(seed)) {
  console.error("Usage: npm run fuzz [-- SECONDS [SEED]]");
  process.exit(2);
}
console.log(`Seed ${seed}, ${seconds} s for each of ${Object.keys(TARGETS).length} parsers`);
for (const [name, target] of Object.entries(TARGETS)) {
  const end = performance.now() + seconds * 1000;
  const { accepted, refused, finds } = await campaign(target, seed, () => performance.now() < end);
  console.log(`${name}: ${accepted} accepted, ${refused} refused, ${finds.length} found`);
  for (const { input, error } of finds) console.log(`  input: ${input}\n  ${error}`);
  if (finds.length > 0) process.exitCode = 1;
}
