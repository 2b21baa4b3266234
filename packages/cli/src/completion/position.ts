import { optionsMeant } from "../command-line.js";
import { entriesOf, loadCommand, membersOf } from "../command-table.js";
import { GLOBAL_OPTIONS, type Command, type Group, type Options } from "../command.js";

/** What the finished words of a command line say about the word that comes next. */
export interface Position {
  /** The words of the command's name so far. */
  readonly name: string[];
  /** Undefined until the name is whole. */
  command?: Command;
  /** The global options, and the command's own once it is known. */
  options: Options;
  /** The values given so far, by the option's long name. A flag has an empty one. */
  readonly given: Map<string, string[]>;
  /** The option whose value comes next. */
  pending?: string | undefined;
}

/** Splits a line as a shell would, without expanding it. The last word is the unfinished one, and may be empty. */
export function splitLine(line: string): string[] {
  const words = [...line.matchAll(/(?:\\.?|'[^']*'?|"[^"]*"?|[^\s\\'"])+/gs)];
  const last = words.at(-1);
  const isOpen = last !== undefined && last.index + last[0].length === line.length;
  const unquote = (word: string): string => word.replace(/\\(.?)|'([^']*)'?|"([^"]*)"?/gs, "$1$2$3");
  return [...words.map(([word]) => unquote(word)), ...(isOpen ? [] : [""])];
}

/** Reads the words after `xsec`. Unlike the real parser, it passes over options that it does not know. */
export async function positionAfter(words: readonly string[], groups: readonly Group[]): Promise<Position> {
  const position: Position = { name: [], options: GLOBAL_OPTIONS, given: new Map() };
  const give = (option: string, value: string): void => {
    position.given.set(option, [...(position.given.get(option) ?? []), value]);
  };
  for (const word of words) {
    const { pending, command, options, name } = position;
    position.pending = undefined;
    if (pending) give(pending, word);
    else if (/^-./.test(word)) {
      for (const { name: option, value } of optionsMeant(word, options)) {
        if (value === undefined && options[option]!.value !== undefined) position.pending = option;
        else give(option, value ?? "");
      }
    } else if (command) {
      if (command.operand) give(command.operand, word);
    } else {
      name.push(word);
      if (!entriesOf(groups).has(name.join(" ")) && membersOf(groups, name.join(" ")).length > 0) continue;
      position.command = await loadCommand(groups, name.join(" "));
      position.options = { ...position.command.options, ...GLOBAL_OPTIONS };
    }
  }
  return position;
}
