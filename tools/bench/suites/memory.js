import { PACKETS, signedPackets } from "../fixtures.js";
import { report } from "../measure.js";

const { validator, wires } = await signedPackets("ecdsa");

console.log("\nA million validations");
const heap = [];
for (let index = 1; index <= 1_000_000; index++) {
  await validator.validate(wires[index % PACKETS]);
  if (index % 100_000 > 0) continue;
  globalThis.gc();
  heap.push((process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers) / 2 ** 20);
}
report("heap after the first 100,000, MiB", heap[0]);
report("heap after all of them, as a multiple of that", heap.at(-1) / heap[0], { atMost: 1.05 });
