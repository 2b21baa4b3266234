import { equalBytes } from "@x/base";
import { TPM_HANDLE } from "../tss/constants.js";
import type { Call, Esys } from "../tss/esys.js";
import { TssFailure } from "../tss/failure.js";
import { contentOf } from "../tss/wire.js";
import { handlesFrom } from "./capabilities.js";

interface Loaded {
  readonly handle: number;
  readonly tpmHandle: number;
  readonly name: Uint8Array;
}

/**
 * What one connection has loaded into the TPM. Without a resource manager a handle may come to stand for another
 * program's object, so none is flushed on release until it has been checked by name.
 */
export class Slots {
  readonly #esys: Esys;
  /** The least recently used comes first. */
  readonly #objects = new Map<string, Loaded>();
  /** Sessions and hash sequences, which have no name: the TPM's handle for each ESYS handle. */
  readonly #nameless = new Map<number, number>();

  constructor(esys: Esys) {
    this.#esys = esys;
  }

  /** The least recently used comes first. */
  get ids(): string[] {
    return [...this.#objects.keys()];
  }

  /** The object's handle, if it is loaded. This counts as a use. */
  find(id: string): number | undefined {
    const known = this.#objects.get(id);
    if (!known) return undefined;
    this.#objects.delete(id);
    this.#objects.set(id, known);
    return known.handle;
  }

  remember(id: string, handle: number): number {
    this.#objects.set(id, { handle, tpmHandle: this.#esys.tpmHandleOf(handle), name: this.#esys.nameOf(handle) });
    return handle;
  }

  /** Flushes the object, if it is loaded. */
  async evict(id: string): Promise<void> {
    const known = this.#objects.get(id);
    if (!known) return;
    await this.#esys.flush(known.tpmHandle);
    this.#objects.delete(id);
    this.#esys.forget(known.handle);
  }

  /** Has a session or sequence flushed on release. */
  track(handle: number): number {
    this.#nameless.set(handle, this.#esys.tpmHandleOf(handle));
    return handle;
  }

  /** Returns the TPM's handle. */
  untrack(handle: number): number {
    const tpmHandle = this.#nameless.get(handle)!;
    this.#nameless.delete(handle);
    this.#esys.forget(handle);
    return tpmHandle;
  }

  /** Whether every object is still ours. It rejects if the TPM does not say. The check costs no password try. */
  async areIntact(session?: number): Promise<boolean> {
    for (const { handle, name } of this.#objects.values()) {
      if (!(await hasName(this.#esys, { handles: [handle], ...(session !== undefined && { session }) }, name))) {
        return false;
      }
    }
    return true;
  }

  /** Flushes whatever others have loaded. Without a resource manager, a process that is killed leaves its handles. */
  async reclaim(): Promise<void> {
    for (const first of [TPM_HANDLE.firstTransient, TPM_HANDLE.firstSession]) {
      await flushAll(this.#esys, await handlesFrom(this.#esys, first));
    }
  }

  /**
   * Flushes what is still ours, and returns whether all of it was. It asks on the connection that loaded it, because a
   * resource manager shows it to no other. It rejects if the TPM does not answer.
   */
  async flush(): Promise<boolean> {
    const ours = await this.#objectsWhere(({ handle, name }) => hasName(this.#esys, { handles: [handle] }, name));
    const isAllGone = ours.length === 0 && this.#objects.size > 0;
    if (!isAllGone) await flushAll(this.#esys, [...this.#nameless.values(), ...ours]);
    return ours.length === this.#objects.size;
  }

  /** For when our own connection is broken. Behind a resource manager it finds nothing, and nothing is left there. */
  async flushThrough(other: Esys): Promise<void> {
    const ours = await this.#objectsWhere(async ({ tpmHandle, name }) => {
      const found = await other.call("TR_FromTPMPublic", { handles: [tpmHandle] }).catch(() => undefined);
      return found !== undefined && equalBytes(other.nameOf(found.handle), name);
    });
    if (ours.length > 0) await flushAll(other, [...this.#nameless.values(), ...ours]);
  }

  async #objectsWhere(isOurs: (loaded: Loaded) => Promise<boolean>): Promise<number[]> {
    const found: number[] = [];
    for (const loaded of this.#objects.values()) if (await isOurs(loaded)) found.push(loaded.tpmHandle);
    return found;
  }
}

async function hasName(esys: Esys, call: Call, name: Uint8Array): Promise<boolean> {
  try {
    return equalBytes(contentOf((await esys.call("ReadPublic", call)).outputs[1]!), name);
  } catch (failure) {
    if (failure instanceof TssFailure && failure.reason !== undefined && !failure.isBusy) return false;
    throw failure;
  }
}

async function flushAll(esys: Esys, tpmHandles: number[]): Promise<void> {
  for (const handle of tpmHandles) await esys.flush(handle).catch(() => undefined);
}
