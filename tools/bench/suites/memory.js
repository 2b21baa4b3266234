import { spawnSync } from "node:child_process";
import { SHAPES, memoryInUse, refusedFlood } from "../../testing/refused-flood.js";
import { PACKETS, signedPackets } from "../fixtures.js";
import { report } from "../measure.js";

const MIB = 2 ** 20;
const HEAP_LIMIT = 128;
/** The largest certificate that a validator takes. A forwarder carries only 8,800 bytes. */
const LARGEST = 64 * 1024;

async function validations() {
  const { validator, wires } = await signedPackets("ecdsa");
  console.log("\nA million validations");
  const heap = [];
  for (let index = 1; index <= 1_000_000; index++) {
    await validator.validate(wires[index % PACKETS]);
    if (index % 100_000 === 0) heap.push(memoryInUse() / MIB);
  }
  report("heap after the first 100,000, MiB", heap[0]);
  report("heap after all of them, as a multiple of that", heap.at(-1) / heap[0], { atMost: 1.05 });
}

async function refusals() {
  console.log(`\nRefused packets, each with a 64 KiB certificate of its own, under a heap limit of ${HEAP_LIMIT} MiB`);
  for (const shape of Object.keys(SHAPES)) {
    // The other shapes take milliseconds to decode, and fill the cache several times over in this many.
    const count = shape === "content" ? 1_000_000 : 1000;
    const { refuseNext } = await refusedFlood(shape, LARGEST);
    let most = 0;
    for (let index = 1; index <= count; index++) {
      await refuseNext();
      if (index % (count / 10) === 0) most = Math.max(most, memoryInUse());
    }
    report(`${count.toLocaleString("en-US")} filled with ${shape}: heap and arrays, MiB`, most / MIB, { atMost: 80 });
  }
}

if (process.argv[2] === "refusals") {
  await refusals();
} else {
  const flags = ["--expose-gc", `--max-old-space-size=${HEAP_LIMIT}`];
  const { status } = spawnSync(process.execPath, [...flags, import.meta.filename, "refusals"], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
  await validations();
}
