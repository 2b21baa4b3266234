import { ALG, CAPABILITY } from "../tss/constants.js";
import type { Esys } from "../tss/esys.js";
import { WireReader } from "../tss/wire.js";

async function ask(esys: Esys, capability: number, first: number, count: number): Promise<WireReader> {
  const { outputs } = await esys.call("GetCapability", { inputs: [capability, first, count] });
  return new WireReader(outputs[0]!.subarray(4));
}

/** The handles in use that are of the same kind as `first`, from there on. */
export async function handlesFrom(esys: Esys, first: number): Promise<number[]> {
  const reader = await ask(esys, CAPABILITY.handles, first, 64);
  return reader.list(() => reader.uint(4));
}

export async function propertiesFrom(esys: Esys, first: number, count: number): Promise<Map<number, number>> {
  const reader = await ask(esys, CAPABILITY.properties, first, count);
  return new Map(reader.list(() => [reader.uint(4), reader.uint(4)]));
}

/** The PCRs that have a SHA-256 value, as a set of bits. */
export async function activePcrs(esys: Esys): Promise<number> {
  const reader = await ask(esys, CAPABILITY.pcrs, 0, 1);
  const banks = new Map(reader.list(() => [reader.uint(2), reader.bytes(reader.uint(1))]));
  return banks.get(ALG.sha256)?.reduceRight((mask, byte) => (mask << 8) | byte, 0) ?? 0;
}
