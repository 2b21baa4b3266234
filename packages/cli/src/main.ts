import { codeOf, messageOf } from "@x/base";
import { XsecError } from "@x/tlv";
import { readOptions, splitCommand } from "./command-line.js";
import { COMMANDS } from "./command-list.js";
import { Context } from "./context.js";
import { UsageError } from "./errors.js";
import { commandHelp, loadCommand, overview } from "./help.js";
import type { Host } from "./host.js";

/** Runs one command line, and gives its exit status. It never rejects. */
export async function main(args: readonly string[], host: Host): Promise<number> {
  let help = "xsec help";
  try {
    const { name, rest } = findCommand(args.length === 1 ? args.map(withoutDashes) : args);
    if (name === undefined) {
      host.stderr.write(overview());
      return 2;
    }
    const command = await loadCommand(name);
    if (name !== "help") help = `xsec help ${name}`;
    const warnings: string[] = [];
    const values = readOptions(command, rest, (warning) => warnings.push(warning));
    if (values.pib === "" || values.tpm === "") throw new UsageError("--pib and --tpm cannot be empty");
    const context = new Context(host, values);
    for (const warning of warnings) context.note(`WARNING: ${warning}; see '${help}'`);
    if (!values.help) return (await command.run(values, context)) ?? 0;
    context.print(commandHelp(name, command));
    return 0;
  } catch (error) {
    const isUsage = error instanceof UsageError;
    const code = error instanceof XsecError ? ` [${codeOf(error)}]` : "";
    new Context(host).note(`ERROR: ${messageOf(error)}${isUsage ? `; see '${help}'` : code}`);
    return isUsage ? 2 : 1;
  }
}

/** A command's name is one word, or two as in `ca init`. */
function findCommand(args: readonly string[]): ReturnType<typeof splitCommand> {
  const first = splitCommand(args);
  if (!Object.keys(COMMANDS).some((name) => name.startsWith(`${first.name} `))) return first;
  const second = splitCommand(first.rest);
  return second.name === undefined ? first : { name: `${first.name} ${second.name}`, rest: second.rest };
}

function withoutDashes(only: string): string {
  return only === "--help" || only === "-h" ? "help" : only === "--version" ? "version" : only;
}
