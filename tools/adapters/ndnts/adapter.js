// The conformance adapter for NDNts. It imports nothing of xsec. An operation returns nothing for what NDNts lacks.
import { createInterface } from "node:readline";
import { interopOperations } from "./interop.js";
import { packetOperations } from "./packets.js";

const operations = new Map(Object.entries({ ...packetOperations, ...interopOperations }));

async function answer(line) {
  const { op, input } = JSON.parse(line);
  const output = await operations.get(op)?.(input);
  return output ? { output } : { unsupported: true };
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await answer(line).catch((error) => ({ error: String(error) }))));
}
