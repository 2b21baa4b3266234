import { randomInt } from "node:crypto";
import { codeOf } from "@x/base";
import { randomBytes } from "@x/crypto";
import type { VersionCounters } from "@x/tpm-core";
import { checkCounterSteps, counterGone } from "@x/tpm-core/internal";
import { isInUse } from "../chip/capabilities.js";
import type { Chip } from "../chip/chip.js";
import type { Connection } from "../chip/connection.js";
import { ALG, ESYS_HANDLE, SESSION } from "../tss/constants.js";
import type { Call, Esys } from "../tss/esys.js";
import { WireReader, contentOf, sized, u16, u32 } from "../tss/wire.js";
import { AUTH_SIZE, OWNER_INDEXES, encodeId, parseId } from "./counter-id.js";

const COUNTER_SIZE = 8;
const NV = {
  authWrite: 1 << 2,
  counter: 1 << 4,
  ownerRead: 1 << 17,
  authRead: 1 << 18,
  policyRead: 1 << 19,
  noDa: 1 << 25,
};
/** Only the password advances a counter. It is not ORDERLY, which would make it jump after a power cut. */
const ATTRIBUTES = NV.authWrite | NV.counter | NV.ownerRead | NV.authRead | NV.policyRead | NV.noDa;
/** The digest of a policy with no steps, so anyone may read. */
const OPEN_POLICY = new Uint8Array(32);

/** A counter that authorises its own use. */
interface OpenCounter extends Call {
  readonly handles: [number, number];
  readonly session: number;
}

async function withIndex<Result>(esys: Esys, index: number, use: (handle: number) => Promise<Result>): Promise<Result> {
  const { handle } = await esys.call("TR_FromTPMPublic", { handles: [index] });
  const result = await use(handle);
  esys.forget(handle);
  return result;
}

/** With the counter's password, which also shows that the index has not become another's. */
async function withCounter<Result>(
  connection: Connection,
  id: Uint8Array,
  use: (counter: OpenCounter) => Promise<Result>,
): Promise<Result> {
  const { index, auth } = parseId(id);
  if (auth.length === 0) throw counterGone();
  const session = await connection.session();
  return withIndex(connection.esys, index, (handle) => {
    connection.esys.setAuth(handle, auth);
    return use({ handles: [handle, handle], session });
  });
}

/** Good for one command that reads. The public part of an id is enough. */
export function withCounterToRead<Result>(
  connection: Connection,
  id: Uint8Array,
  use: (counter: OpenCounter) => Promise<Result>,
): Promise<Result> {
  const { index, auth } = parseId(id);
  if (auth.length > 0) return withCounter(connection, id, use);
  return withIndex(connection.esys, index, (handle) =>
    connection.withPolicySession((session) => use({ handles: [handle, handle], session })),
  );
}

/** The hash by which a policy names the counter. */
export function counterName(connection: Connection, id: Uint8Array): Promise<Uint8Array> {
  return withCounter(connection, id, async (counter) => {
    await read(connection.esys, counter);
    return connection.esys.nameOf(counter.handles[0]);
  });
}

async function read(esys: Esys, counter: Call): Promise<bigint> {
  const { outputs } = await esys.call("NV_Read", { ...counter, inputs: [COUNTER_SIZE, 0] });
  return new WireReader(contentOf(outputs[0]!)).u64();
}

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
        const index = OWNER_INDEXES.first + randomInt(OWNER_INDEXES.count);
        if (!(await isInUse(esys, index))) chosen = index;
      }
      if (!(await isInUse(esys, chosen))) {
        const inputs = [
          sized(auth),
          sized(u32(chosen), u16(ALG.sha256), u32(ATTRIBUTES), sized(OPEN_POLICY), u16(COUNTER_SIZE)),
        ];
        const call = { handles: [ESYS_HANDLE.owner], session: await connection.session(), inputs };
        esys.forget((await connection.callAsOwner("NV_DefineSpace", call)).handle);
      }
      const id = encodeId({ index: chosen, auth });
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
        await connection.callAsOwner("NV_UndefineSpace", {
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
