// Makes 50 keys, signs 1,000 times at once in each of four rounds, and prints what each round left in use.
import { readdirSync } from "node:fs";
import { Name } from "@x/packet";
import { HardwareTpmBackend } from "@x/tpm-hw";

const [tcti, location] = process.argv.slice(2);
const backend = new HardwareTpmBackend({ tcti, location, env: {} });
const create = (id) => backend.createKey({ type: "ecdsa", curve: "P-256", bits: 256 }, () => Name.from(`/a/KEY/${id}`));
const keys = await Promise.all(Array.from({ length: 50 }, (_, id) => create(id)));

async function signs(at) {
  const [key, message] = [keys[at % keys.length], Buffer.from(String(at))];
  return key.publicKey.verify(message, await key.sign(message));
}

const rounds = [];
while (rounds.length < 4) {
  const valid = (await Promise.all(Array.from({ length: 1000 }, (_, at) => signs(at)))).filter(Boolean).length;
  globalThis.gc();
  globalThis.gc();
  rounds.push({ valid, ...process.memoryUsage(), files: readdirSync("/proc/self/fd").length });
}
await backend.close();
console.log(JSON.stringify(rounds));
