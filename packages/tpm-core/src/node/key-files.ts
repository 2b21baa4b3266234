// For the back ends that keep a file for each key.
import { existsSync, realpathSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import path from "node:path";
import { codeOf, messageOf } from "@x/base";
import { TpmError } from "../errors.js";

const MAX_KEY_FILE_SIZE = 128 * 1024;

/** Follows links as far as the path exists. */
export function realPath(target: string): string {
  if (existsSync(target) || path.dirname(target) === target) return realpathSync(target);
  return path.join(realPath(path.dirname(target)), path.basename(target));
}

export async function readKeyFile(file: string): Promise<Uint8Array | undefined> {
  try {
    const info = await stat(file);
    if (info.isFile() && info.size <= MAX_KEY_FILE_SIZE) return await readFile(file);
  } catch (cause) {
    if (codeOf(cause) === "ENOENT") return undefined;
    throw ioError("read", file, cause);
  }
  throw new TpmError("MALFORMED_KEY", `${file} is not a key: that is a file of ${MAX_KEY_FILE_SIZE} bytes at most`);
}

export function ioError(action: string, file: string, cause: unknown): TpmError {
  return new TpmError("TPM_IO", `cannot ${action} ${file}: ${messageOf(cause)}`, { cause });
}
