import { CAPABILITY } from "../tss/constants.js";
import type { Esys } from "../tss/esys.js";
import { WireReader } from "../tss/wire.js";

export const PROPERTY = { manufacturer: 0x105, firmware: 0x10b, permanent: 0x200, failedTries: 0x20e, maxTries: 0x20f };
/** Bits of the property `permanent`. */
export const PERMANENT = { ownerAuthSet: 1, inLockout: 1 << 9 };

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

export async function isInUse(esys: Esys, handle: number): Promise<boolean> {
  return (await handlesFrom(esys, handle))[0] === handle;
}

export async function hasOwnerPassword(esys: Esys): Promise<boolean> {
  const permanent = (await propertiesFrom(esys, PROPERTY.permanent, 1)).get(PROPERTY.permanent) ?? 0;
  return (permanent & PERMANENT.ownerAuthSet) !== 0;
}
