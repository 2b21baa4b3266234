import type { BigIntStats } from "node:fs";
import { open, type FileHandle } from "node:fs/promises";
import type { Face, NameLike } from "@x/packet";
import { sourceChanged, type Seekable } from "../publish/content.js";
import { checkPublishOptions, type PublishOptions } from "../publish/options.js";
import { publishSource, type Publication } from "../publish/publish-object.js";
import { failingAs, readAt } from "./file-access.js";

/**
 * As `publishObject`, for a file. It stays open, and is read again as consumers ask. If it has changed, the changed
 * parts are not served and `onError` gets `SOURCE_CHANGED`. A file that is renamed over it changes nothing: the old
 * content is still served. A pipe, a device and a file that is to be encrypted are read once, into a temporary copy.
 */
export async function publishFile(
  face: Pick<Face, "serve">,
  name: NameLike,
  file: string,
  options: PublishOptions,
): Promise<Publication> {
  checkPublishOptions(options, "publishFile()");
  const failed = failingAs(`cannot read ${file}`);
  const handle = await open(file).catch(failed);
  try {
    const stats = await handle.stat({ bigint: true }).catch(failed);
    // The files of /proc have content though their size is zero.
    if (stats.isFile() && stats.size > 0n)
      return await publishSource(face, name, seekable(file, handle, stats), options);
    const publication = await publishSource(face, name, chunksOf(handle, failed), options);
    await handle.close();
    return publication;
  } catch (error) {
    await handle.close();
    throw error;
  }
}

function seekable(file: string, handle: FileHandle, first: BigIntStats): Seekable {
  const failed = failingAs(`cannot read ${file}`);
  const size = Number(first.size);
  let seen = first;
  return {
    label: file,
    size,
    // One byte more at the end, so that a file that has grown shows as changed.
    read: (offset, length) => readAt(handle, offset, offset + length < size ? length : length + 1).catch(failed),
    async checkUnchanged() {
      const now = await handle.stat({ bigint: true }).catch(failed);
      if (now.size !== first.size || now.mtimeNs !== first.mtimeNs) throw sourceChanged(file);
    },
    async wasTouched() {
      const before = seen;
      seen = await handle.stat({ bigint: true }).catch(failed);
      // Unlike mtime, ctime cannot be set back.
      return seen.size !== before.size || seen.ctimeNs !== before.ctimeNs;
    },
    close: () => handle.close(),
  };
}

async function* chunksOf(handle: FileHandle, failed: (cause: unknown) => never): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(65536);
  for (;;) {
    const { bytesRead } = await handle.read(buffer, 0, buffer.length).catch(failed);
    if (bytesRead === 0) return;
    yield buffer.subarray(0, bytesRead);
  }
}
