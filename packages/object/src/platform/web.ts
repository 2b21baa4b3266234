import type { Overflow, Recall } from "../publish/spool.js";

/** Browsers move Blobs to the disk when memory runs short. */
export async function openOverflow(): Promise<Overflow> {
  return {
    put: async (record) => reading(new Blob([record as Uint8Array<ArrayBuffer>])),
    close: async () => undefined,
  };
}

function reading(blob: Blob): Recall {
  return async () => new Uint8Array(await blob.arrayBuffer());
}
