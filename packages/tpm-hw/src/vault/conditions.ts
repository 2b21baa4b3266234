// The conditions that the TPM itself enforces on a wrapped object, as a TPM policy.
import { concatBytes } from "@x/base";
import { TpmError, type Protection } from "@x/tpm-core";
import { pcrsIn } from "@x/tpm-core/internal";
import { activePcrs } from "../chip/capabilities.js";
import type { Connection } from "../chip/connection.js";
import { ALG } from "../tss/constants.js";
import { contentOf, sized, u16, u32, u64 } from "../tss/wire.js";
import { withCounter } from "./counters.js";

const UNSIGNED_AT_MOST = 9;

export interface Conditions {
  /** A set of bits. */
  readonly pcrs: number;
  readonly version: Protection["version"];
}

export const needsPolicy = ({ pcrs, version }: Conditions): boolean => pcrs !== 0 || version !== undefined;

/** What a new object is bound to. The TPM works it out in a trial run, from the PCRs as they are now. */
export async function policyDigest(connection: Connection, conditions: Conditions): Promise<Uint8Array | undefined> {
  if (!needsPolicy(conditions)) return undefined;
  const { esys } = connection;
  // The TPM would silently leave these out of the policy.
  const absent = pcrsIn(conditions.pcrs && conditions.pcrs & ~(await activePcrs(esys)));
  if (absent.length > 0) {
    const message = `this TPM keeps no SHA-256 value for PCR ${absent.join(", ")}. Turn that bank on in the firmware`;
    throw new TpmError("UNSUPPORTED_PROTECTION", message);
  }
  return connection.withSession("trial", async (session) => {
    await runPolicy(connection, session, conditions);
    return contentOf((await esys.call("PolicyGetDigest", { handles: [session] })).outputs[0]!);
  });
}

/** These steps and their order are part of the stored format. */
export async function runPolicy(connection: Connection, session: number, { pcrs, version }: Conditions): Promise<void> {
  const { esys } = connection;
  if (version) {
    await withCounter(connection, version.counter, (counter) => {
      const inputs = [sized(u64(version.value)), 0, UNSIGNED_AT_MOST];
      return esys.call("PolicyNV", { ...counter, handles: [...counter.handles, session], inputs });
    });
  }
  if (pcrs !== 0) {
    const selection = concatBytes(u32(1), u16(ALG.sha256), Uint8Array.of(3, pcrs, pcrs >> 8, pcrs >> 16));
    await esys.call("PolicyPCR", { handles: [session], inputs: [sized(), selection] });
  }
  await esys.call("PolicyAuthValue", { handles: [session] });
}
