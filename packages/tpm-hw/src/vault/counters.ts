import { randomInt } from "node:crypto";
import { codeOf, concatBytes, plainBytes } from "@x/base";
import { randomBytes } from "@x/crypto";
import type { VersionCounters } from "@x/tpm-core";
import { checkCounterSteps, counterGone } from "@x/tpm-core/internal";
import { handlesFrom } from "../chip/capabilities.js";
import type { Chip } from "../chip/chip.js";
import type { Connection } from "../chip/connection.js";
import { ALG, ESYS_HANDLE, SESSION, TPM_HANDLE } from "../tss/constants.js";
import type { Call, Esys } from "../tss/esys.js";
import { WireReader, contentOf, sized, u16, u32 } from "../tss/wire.js";

/** The TCG's registry leaves this many indexes to the owner. */
const OWNER_INDEXES = 0x400000;
const AUTH_SIZE = 16;
const COUNTER_SIZE = 8;
/** AUTHWRITE, the counter type, OWNERREAD, AUTHREAD and NO_DA. Not ORDERLY, which would jump after a power cut. */
const ATTRIBUTES = (1 << 2) | (1 << 4) | (1 << 17) | (1 << 18) | (1 << 25);

/** An id is the NV index and its random password, so only those who hold the id can advance the counter. */
function parseId(id: Uint8Array): { index: number; auth: Uint8Array } {
  if (plainBytes(id).length !== 4 + AUTH_SIZE) throw counterGone();
  const index = new WireReader(id).uint(4);
  if (index < TPM_HANDLE.firstNvIndex || index >= TPM_HANDLE.firstNvIndex + OWNER_INDEXES) throw counterGone();
  return { index, auth: id.subarray(4) };
}

/** A counter that authorises its own use. */
interface OpenCounter extends Call {
  readonly handles: [number, number];
  readonly session: number;
}

export async function withCounter<Result>(
  connection: Connection,
  id: Uint8Array,
  use: (counter: OpenCounter) => Promise<Result>,
): Promise<Result> {
  const { index, auth } = parseId(id);
  const session = await connection.session();
  const { handle } = await connection.esys.call("TR_FromTPMPublic", { handles: [index] });
  connection.esys.setAuth(handle, auth);
  const result = await use({ handles: [handle, handle], session });
  connection.esys.forget(handle);
  return result;
}

async function read(esys: Esys, counter: Call): Promise<bigint> {
  const { outputs } = await esys.call("NV_Read", { ...counter, inputs: [COUNTER_SIZE, 0] });
  return new WireReader(contentOf(outputs[0]!)).u64();
}

const isTaken = async (esys: Esys, index: number): Promise<boolean> => (await handlesFrom(esys, index))[0] === index;

/** Counters in the TPM's non-volatile memory. */
export class NvCounters implements VersionCounters {
  readonly #chip: Chip;

  constructor(chip: Chip) {
    this.#chip = chip;
  }

  create(): Promise<Uint8Array> {
    const auth = randomBytes(AUTH_SIZE);
    let chosen: number | undefined; // Kept if the task is repeated, so that no second index is left behind.
    return this.#chip.run(async (connection) => {
      const { esys } = connection;
      while (chosen === undefined) {
        const index = TPM_HANDLE.firstNvIndex + randomInt(OWNER_INDEXES);
        if (!(await isTaken(esys, index))) chosen = index;
      }
      if (!(await isTaken(esys, chosen))) {
        const inputs = [sized(auth), sized(u32(chosen), u16(ALG.sha256), u32(ATTRIBUTES), sized(), u16(COUNTER_SIZE))];
        const call = { handles: [ESYS_HANDLE.owner], session: await connection.session(), inputs };
        esys.forget((await esys.call("NV_DefineSpace", call)).handle);
      }
      const id = concatBytes(u32(chosen), auth);
      // A counter has no value before its first increment.
      await withCounter(connection, id, (counter) => esys.call("NV_Increment", counter));
      return id;
    });
  }

  read(id: Uint8Array): Promise<bigint> {
    return this.#chip.run((connection) => withCounter(connection, id, (counter) => read(connection.esys, counter)));
  }

  /**
   * One increment too many would shut out the newest blob. An exclusive audit session makes the TPM refuse the
   * increment if any other command has run since the read, and the task then starts again.
   */
  advance(id: Uint8Array, value: bigint): Promise<void> {
    return this.#chip.run((connection) =>
      withCounter(connection, id, async (counter) => {
        const { esys } = connection;
        const current = await read(esys, { ...counter, attributes: SESSION.audit | SESSION.auditReset });
        checkCounterSteps(current, value);
        for (let reached = current; reached < value; reached++) {
          await esys.call("NV_Increment", { ...counter, attributes: SESSION.audit | SESSION.auditExclusive });
        }
      }),
    );
  }

  async delete(id: Uint8Array): Promise<void> {
    const deletion = this.#chip.run((connection) =>
      withCounter(connection, id, async (counter) => {
        // The owner could delete any index. Reading first shows that this one is the counter that was meant.
        await read(connection.esys, counter);
        await connection.esys.call("NV_UndefineSpace", {
          ...counter,
          handles: [ESYS_HANDLE.owner, counter.handles[0]],
        });
      }),
    );
    await deletion.catch((error: unknown) => {
      if (codeOf(error) !== "STALE_VERSION") throw error;
    });
  }
}
