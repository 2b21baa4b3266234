import { messageOf } from "@x/base";
import { operations } from "./operations/index.js";
import { isFields, linesOf, parseObject, type Line } from "./protocol.js";

/** xsec's own adapter: one reply line for each request line, whatever that holds. */
export async function* serve(requests: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  for await (const line of linesOf(requests)) {
    yield `${await answer(line).catch((error: unknown) => JSON.stringify({ error: messageOf(error) }))}\n`;
  }
}

async function answer(line: Line): Promise<string> {
  const { op, input } = parseObject(line);
  if (typeof op === "string" && !Object.hasOwn(operations, op)) return JSON.stringify({ unsupported: true });
  if (typeof op !== "string" || !isFields(input)) throw new TypeError('a request is {"op": "name", "input": {...}}');
  return JSON.stringify({ output: await operations[op]!(input as never) });
}
