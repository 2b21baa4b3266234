import { randomUUID } from "node:crypto";
import { access, constants, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Context } from "./context.js";
import { naming } from "./errors.js";

export const OUTPUT_OPTION = {
  output: { short: "o", value: "FILE", help: "where to write; default standard output" },
} as const;

/**
 * Writes a command's product to a file, or to standard output for `-` or no file. A file is replaced whole or not at
 * all, and a secret one gets mode 0600. Unlike `print`, this fails if the reader of a pipe has gone.
 */
export async function writeOutput(
  context: Context,
  file: string | undefined,
  content: Uint8Array | string,
  { isSecret = false } = {},
): Promise<void> {
  const isStdout = file === undefined || file === "-" || file === "/dev/stdout";
  try {
    if (isStdout) context.host.stdout.write(content);
    else await replace(file, content, isSecret);
  } catch (cause) {
    throw naming(`cannot write to ${isStdout ? "standard output" : file}`, cause);
  }
}

async function replace(file: string, content: Uint8Array | string, isSecret: boolean): Promise<void> {
  const old = await stat(file).catch(() => undefined);
  // A pipe or a device must stay what it is.
  if (old && !old.isFile()) return writeFile(file, content);
  // A rename would pass over the file's own permissions.
  if (old) await access(file, constants.W_OK);

  const target = old ? await realpath(file) : file;
  const temporary = path.join(path.dirname(target), `.${randomUUID()}.tmp`);
  const handle = await open(temporary, "wx", isSecret ? 0o600 : (old?.mode ?? 0o666) & 0o777);
  try {
    try {
      await handle.writeFile(content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
