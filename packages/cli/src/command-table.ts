// Looks commands up in the one table. A name is one word, or two as in `ca init`, where `ca` is called a family.
import { quote } from "@x/base";
import type { Command, Entry, Group } from "./command.js";
import { UsageError } from "./errors.js";
import { didYouMean } from "./suggestions.js";

/** Every command by its name, in the table's order. */
export function entriesOf(groups: readonly Group[]): Map<string, Entry> {
  return new Map(groups.flatMap(({ commands }) => Object.entries(commands)));
}

/** The full names of the commands whose first word this is. Empty unless it is a family. */
export function membersOf(groups: readonly Group[], family: string): string[] {
  return [...entriesOf(groups).keys()].filter((name) => name.startsWith(`${family} `));
}

/** Loads a command's module. An unknown name is a usage error that suggests a known one. */
export async function loadCommand(groups: readonly Group[], name: string): Promise<Command> {
  const entries = entriesOf(groups);
  const entry = entries.get(name);
  if (entry) return (await entry.load()).command;
  const members = membersOf(groups, name).map((member) => member.slice(name.length + 1));
  if (members.length > 0) throw new UsageError(`${name} needs a second word, one of ${members.join(", ")}`);
  const known = [...entries.keys()].flatMap((other) => [other, other.split(" ")[0]!]);
  throw new UsageError(`there is no command ${quote(name)}${didYouMean(name, known)}`);
}
