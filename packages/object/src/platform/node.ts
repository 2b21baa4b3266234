import { randomUUID } from "node:crypto";
import { open, rm, type FileHandle } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { failingAs, readAt } from "../node/file-access.js";
import type { Overflow, Recall } from "../publish/spool.js";

/** A temporary file that has no name, so that not even a crash leaves it behind. */
export async function openOverflow(): Promise<Overflow> {
  const failed = failingAs(`cannot use a temporary file in ${tmpdir()}`);
  const file = path.join(tmpdir(), `xsec-${randomUUID()}.tmp`);
  const handle = await open(file, "ax+", 0o600).catch(failed);
  await rm(file).catch((error) => handle.close().then(() => failed(error)));
  let size = 0;
  return {
    async put(record) {
      await handle.appendFile(record).catch(failed);
      size += record.length;
      return reading(handle, size - record.length, record.length);
    },
    close: () => handle.close(),
  };
}

/** Apart from `put`, so that the closure does not keep the record alive. */
function reading(handle: FileHandle, offset: number, length: number): Recall {
  return () => readAt(handle, offset, length).catch(failingAs("cannot read a temporary file"));
}
