import { COMMANDS } from "./command-list.js";
import { GLOBAL_OPTIONS, type Command, type Options } from "./command.js";

export function overview(): string {
  const commands = columns(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]));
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
  return `Usage: ${synopsis}\n\n${COMMANDS[name]!.summary}.\n\nOptions:\n${columns(rows)}`;
}

function columns(rows: readonly string[][]): string {
  const width = Math.max(...rows.map(([left]) => left!.length)) + 2;
  return rows.map(([left, right]) => `  ${left!.padEnd(width)}${right}\n`).join("");
}
