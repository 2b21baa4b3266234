// The entry of dist/quick.cjs, which scripts/bundle.js makes: the commands that scripts and shell prompts call most,
// with the usual back ends, as one file. It is the same code, and loads several times faster than as modules.
import { resolveLocators } from "@x/keychain-node";
import { readOptions, splitCommand } from "./command-line.js";
import type { Command } from "./command.js";
import { command as getDefault } from "./commands/get-default.js";
import { command as list } from "./commands/list.js";

export { start } from "./start.js";

const BUNDLED = new Map<string | undefined, Command>([
  ["list", list],
  ["get-default", getDefault],
]);

/** Whether the bundle holds all that this command line needs. If not, or if it is wrong, the modules take it. */
export function canRun(args: readonly string[]): boolean {
  try {
    const { name, rest } = splitCommand(args);
    const command = BUNDLED.get(name);
    if (!command) return false;
    const { pib, tpm } = resolveLocators(readOptions(command, rest));
    return pib.scheme === "pib-sqlite3" && tpm.scheme === "tpm-file";
  } catch {
    return false;
  }
}
