import { replaceDurably } from "@x/base/node";
import type { Context } from "./context.js";
import { naming } from "./errors.js";

/** For the commands that call `writeOutput`. */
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
    else await replaceDurably(file, content, isSecret ? 0o600 : undefined);
  } catch (cause) {
    throw naming(`cannot write to ${isStdout ? "standard output" : file}`, cause);
  }
}
