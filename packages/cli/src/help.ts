import { quote } from "@x/base";
import { COMMANDS, type Entry } from "./command-list.js";
import { GLOBAL_OPTIONS, defineCommand, type Command, type Options } from "./command.js";
import { UsageError } from "./errors.js";

const help = defineCommand({
  usage: "[COMMAND]",
  options: { command: { value: "COMMAND", help: "the command to explain" } },
  operand: "command",
  async run({ command: name }, context) {
    context.print(name === undefined ? overview() : commandHelp(name, await loadCommand(name)));
  },
});

// Help is no entry of the list that it shows, which would make the two import each other.
const ENTRIES: Readonly<Record<string, Entry>> = {
  ...COMMANDS,
  help: { summary: "List the commands, or explain one", load: async () => ({ command: help }) },
};

export async function loadCommand(name: string): Promise<Command> {
  if (!Object.hasOwn(ENTRIES, name)) throw new UsageError(`there is no command ${quote(name)}`);
  return (await ENTRIES[name]!.load()).command;
}

export function overview(): string {
  const commands = columns(Object.entries(ENTRIES).map(([name, { summary }]) => [name, summary]));
  return (
    `Usage: xsec [--pib LOCATOR] [--tpm LOCATOR] COMMAND [OPTION]...\n\nCommands:\n${commands}\n` +
    "'xsec help COMMAND' explains a command. In place of a file, - or nothing means standard input.\n"
  );
}

export function commandHelp(name: string, command: Command): string {
  const options: Options = { ...command.options, ...GLOBAL_OPTIONS };
  const rows = Object.entries(options).map(([long, { short, value, help }]) => [
    `${short ? `-${short},` : "   "} --${long} ${value ?? ""}`,
    help,
  ]);
  const synopsis = `xsec ${name} ${command.usage}`.trim();
  return `Usage: ${synopsis}\n\n${ENTRIES[name]!.summary}.\n\nOptions:\n${columns(rows)}`;
}

function columns(rows: readonly string[][]): string {
  const width = Math.max(...rows.map(([left]) => left!.length)) + 2;
  return rows.map(([left, right]) => `  ${left!.padEnd(width)}${right}\n`).join("");
}
