import { codeOf, messageOf } from "@x/base";
import { XsecError } from "@x/tlv";
import { readOptions, splitCommand } from "./command-line.js";
import { GROUPS } from "./command-list.js";
import { loadCommand, membersOf } from "./command-table.js";
import type { Group } from "./command.js";
import { Context } from "./context.js";
import { UsageError } from "./errors.js";
import { helpFor, overview } from "./help.js";
import type { Host } from "./host.js";

/** Runs one command line, and gives its exit status. It never rejects. */
export async function main(args: readonly string[], host: Host, groups = GROUPS): Promise<number> {
  let help = "xsec help";
  let context = new Context(host);
  try {
    const { name, rest } = findCommand(args.length === 1 ? args.map(withoutDashes) : args, groups);
    if (name === undefined) {
      host.stderr.write(overview(groups));
      return 2;
    }
    const command = await loadCommand(groups, name);
    if (name !== "help") help = `xsec help ${name}`;
    const warnings: string[] = [];
    const values = readOptions(command, rest, (warning) => warnings.push(warning));
    if (values.pib === "" || values.tpm === "") throw new UsageError("--pib and --tpm cannot be empty");
    context = new Context(host, values);
    for (const warning of warnings) context.note(`WARNING: ${warning}; see '${help}'`);
    const status = await (values.help
      ? context.print(await helpFor(groups, name))
      : command.run(values, context, groups));
    for (const doubt of context.doubts) context.note(`WARNING: ${doubt}`);
    return status ?? 0;
  } catch (error) {
    const isUsage = error instanceof UsageError;
    const code = error instanceof XsecError ? ` [${codeOf(error)}]` : "";
    context.note(`ERROR: ${[messageOf(error), ...context.doubts].join("; ")}${isUsage ? `; see '${help}'` : code}`);
    return isUsage ? 2 : 1;
  }
}

/** A command's name is one word, or two as in `ca init`. */
function findCommand(args: readonly string[], groups: readonly Group[]): ReturnType<typeof splitCommand> {
  const first = splitCommand(args);
  if (first.name === undefined || membersOf(groups, first.name).length === 0) return first;
  const second = splitCommand(first.rest);
  if (second.name !== undefined) return { name: `${first.name} ${second.name}`, rest: second.rest };
  return first.rest.some((word) => withoutDashes(word) === "help") ? { name: "help", rest: [first.name] } : first;
}

function withoutDashes(only: string): string {
  return only === "--help" || only === "-h" ? "help" : only === "--version" ? "version" : only;
}
