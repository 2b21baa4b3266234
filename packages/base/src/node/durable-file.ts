import { randomUUID } from "node:crypto";
import { access, constants, link, mkdir, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";

/**
 * Creates a file that appears whole or not at all, and is on disk when this resolves. Rejects with EEXIST rather
 * than replace a file, which is why it links where one would expect it to rename.
 */
export async function createDurably(file: string, content: string, mode: number): Promise<void> {
  const folder = path.dirname(file);
  await makeFolder(folder);
  const temporary = path.join(folder, `.${randomUUID()}.tmp`);
  try {
    const handle = await open(temporary, "wx", mode);
    try {
      await handle.writeFile(content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await link(temporary, file);
  } finally {
    await rm(temporary, { force: true }).catch(() => undefined);
  }
  await syncFolder(folder);
}

/**
 * Creates or replaces a file whole or not at all, even if `content` fails midway. Without a `mode`, it keeps the old
 * file's. A link is followed, and a pipe or a device is simply written to.
 */
export async function replaceDurably(
  file: string,
  content: string | Uint8Array | AsyncIterable<Uint8Array>,
  mode?: number,
): Promise<void> {
  const old = await stat(file).catch(() => undefined);
  if (old && !old.isFile()) return writeFile(file, content);
  // A rename would pass over the file's own permissions.
  if (old) await access(file, constants.W_OK);

  const target = old ? await realpath(file) : file;
  const temporary = path.join(path.dirname(target), `.${randomUUID()}.tmp`);
  const handle = await open(temporary, "wx", mode ?? (old?.mode ?? 0o666) & 0o777);
  try {
    try {
      await writeFile(handle, content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  // The file is in place, so a folder that may be written to but not opened is no failure.
  await syncFolder(path.dirname(target)).catch(() => undefined);
}

async function makeFolder(folder: string): Promise<void> {
  const first = await mkdir(folder, { recursive: true, mode: 0o700 });
  // A new folder survives a power cut only once its parent has been synced.
  for (let made = folder; first !== undefined && made.length >= first.length; made = path.dirname(made)) {
    await syncFolder(path.dirname(made));
  }
}

async function syncFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return; // Folders cannot be opened there.
  const handle = await open(folder, "r");
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}
