// The conditions that the TPM itself enforces on a wrapped object, as a TPM policy.
// The steps and their order are part of the stored format.
import { concatBytes } from "@x/base";
import { sha256 } from "@x/crypto";
import { TpmError, type Protection } from "@x/tpm-core";
import { pcrsIn } from "@x/tpm-core/internal";
import type { Connection } from "../chip/connection.js";
import { ALG } from "../tss/constants.js";
import type { Esys } from "../tss/esys.js";
import { WireReader, sized, u16, u32, u64 } from "../tss/wire.js";
import { counterName, withCounterToRead } from "./counters.js";

const UNSIGNED_AT_MOST = 9;
const COMMAND_CODE = { policyNv: 0x149, policyAuthValue: 0x16b, policyPcr: 0x17f };

export interface Conditions {
  /** A set of bits. */
  readonly pcrs: number;
  readonly version: Protection["version"];
}

export const needsPolicy = ({ pcrs, version }: Conditions): boolean => pcrs !== 0 || version !== undefined;

/**
 * What a new object is bound to, given the PCRs as they are now (part 3 of the specification, section 23). It is worked
 * out here, because chips differ in what a trial session makes of PolicyPCR.
 */
export async function policyDigest(connection: Connection, conditions: Conditions): Promise<Uint8Array | undefined> {
  if (!needsPolicy(conditions)) return undefined;
  const { pcrs, version } = conditions;
  let digest: Uint8Array = new Uint8Array(32);
  const extend = (code: number, ...parts: Uint8Array[]): void => {
    digest = sha256(concatBytes(digest, u32(code), ...parts));
  };
  if (version) {
    const comparison = sha256(concatBytes(u64(version.value), u16(0, UNSIGNED_AT_MOST)));
    extend(COMMAND_CODE.policyNv, comparison, await counterName(connection, version.counter));
  }
  if (pcrs !== 0) extend(COMMAND_CODE.policyPcr, selectionOf(pcrs), await digestOfPcrs(connection.esys, pcrs));
  extend(COMMAND_CODE.policyAuthValue);
  return digest;
}

export async function runPolicy(connection: Connection, session: number, { pcrs, version }: Conditions): Promise<void> {
  const { esys } = connection;
  if (version) {
    await withCounterToRead(connection, version.counter, (counter) => {
      const inputs = [sized(u64(version.value)), 0, UNSIGNED_AT_MOST];
      return esys.call("PolicyNV", { ...counter, handles: [...counter.handles, session], inputs });
    });
  }
  if (pcrs !== 0) await esys.call("PolicyPCR", { handles: [session], inputs: [sized(), selectionOf(pcrs)] });
  await esys.call("PolicyAuthValue", { handles: [session] });
}

function selectionOf(pcrs: number): Uint8Array {
  return concatBytes(u32(1), u16(ALG.sha256), Uint8Array.of(3, pcrs, pcrs >> 8, pcrs >> 16));
}

/** Reads them one by one, because a TPM silently leaves out those that it lacks or that do not fit its reply. */
async function digestOfPcrs(esys: Esys, pcrs: number): Promise<Uint8Array> {
  const values: Uint8Array[] = [];
  for (const pcr of pcrsIn(pcrs)) {
    const reader = new WireReader((await esys.call("PCR_Read", { inputs: [selectionOf(1 << pcr)] })).outputs[0]!);
    const [value] = reader.list(() => reader.sized());
    if (!value) {
      const message = `this TPM keeps no SHA-256 value for PCR ${pcr}. Turn that bank on in the firmware`;
      throw new TpmError("UNSUPPORTED_PROTECTION", message);
    }
    values.push(value);
  }
  return sha256(concatBytes(...values));
}
