import { entriesOf, loadCommand, membersOf } from "./command-table.js";
import { GLOBAL_OPTIONS, type Group, type Options } from "./command.js";

/** What follows `xsec` in its synopsis. */
export const SYNOPSIS = "[--pib LOCATOR] [--tpm LOCATOR] COMMAND [OPTION]...";

/** Every command with its summary, under the table's headings. */
export function overview(groups: readonly Group[]): string {
  const width = widthOf([...entriesOf(groups).keys()]);
  const sections = groups.flatMap(({ title, commands }) => {
    const rows = Object.entries(commands).map(([name, { summary }]) => [name, summary] as const);
    return rows.length === 0 ? [] : [`${title}:\n${columns(rows, width)}\n`];
  });
  return (
    `Usage: xsec ${SYNOPSIS}\n\n${sections.join("")}` +
    "'xsec help COMMAND' explains a command. In place of a file, - or nothing means standard input.\n"
  );
}

/** The help of a command, or of a family of commands such as `ca`. */
export async function helpFor(groups: readonly Group[], name: string): Promise<string> {
  const entries = entriesOf(groups);
  const members = membersOf(groups, name).map((member) => [member, entries.get(member)!.summary] as const);
  if (members.length > 0) return `Usage: xsec ${name} COMMAND [OPTION]...\n\nCommands:\n${columns(members)}`;

  const { usage, options, examples = [] } = await loadCommand(groups, name);
  const rows = Object.entries({ ...options, ...GLOBAL_OPTIONS } as Options).map(
    ([long, { short, value, help }]) => [`${short ? `-${short},` : "   "} --${long} ${value ?? ""}`, help] as const,
  );
  const shown = examples.map((line) => `  ${line}\n`).join("");
  return [
    `Usage: xsec ${name} ${usage}`.trim() + "\n",
    `${entries.get(name)!.summary}.\n`,
    `Options:\n${columns(rows)}`,
    ...(shown ? [`${examples.length === 1 ? "Example" : "Examples"}:\n${shown}`] : []),
  ].join("\n");
}

function widthOf(texts: readonly string[]): number {
  return Math.max(...texts.map(({ length }) => length)) + 2;
}

function columns(rows: readonly (readonly [string, string])[], width = widthOf(rows.map(([left]) => left))): string {
  return rows.map(([left, right]) => `  ${left.padEnd(width)}${right}\n`).join("");
}
