// Node splits the command line. This adds the rules of Boost.Program_options, by which ndnsec reads its own.
import { parseArgs } from "node:util";
import { quote } from "@x/base";
import { GLOBAL_OPTIONS, type Command, type Option, type Options, type Values } from "./command.js";
import { UsageError } from "./errors.js";
import { didYouMean } from "./suggestions.js";

type Token = NonNullable<ReturnType<typeof parseArgs>["tokens"]>[number];

/** Takes the command's name out of the arguments. Global options may come before it. */
export function splitCommand(args: readonly string[]): { name: string | undefined; rest: string[] } {
  const found = tokenize(args, GLOBAL_OPTIONS, spellingsOf(GLOBAL_OPTIONS)).find(({ kind }) => kind === "positional");
  return found ? { name: args[found.index], rest: args.toSpliced(found.index, 1) } : { name: found, rest: [...args] };
}

/** Reads a command's arguments. Whatever is wrong with them is a UsageError. */
export function readOptions(
  command: Command,
  args: readonly string[],
  warn?: (message: string) => void,
): Values<Options & typeof GLOBAL_OPTIONS> {
  const options: Options = { ...command.options, ...GLOBAL_OPTIONS };
  const spellings = spellingsOf(options);
  const given = new Map(Object.keys(options).map((name) => [name, [] as string[]]));

  for (const token of tokenize(args, options, spellings)) {
    if (token.kind === "option-terminator") continue;
    if (token.kind === "positional" && command.ignoresOperands) {
      warn?.(`${quote(token.value)} is ignored, since it follows no option that takes a value`);
      continue;
    }
    const name =
      token.kind === "option" ? resolve(token.rawName, args[token.index]!, options, spellings) : command.operand;
    const taken = name === undefined || (given.get(name)!.length > 0 && !options[name]!.repeats);
    if (taken) {
      throw new UsageError(
        token.kind === "option" ? `--${name} is given twice` : `${quote(token.value)} is one argument too many`,
      );
    }
    if (token.kind === "option") checkValue(token, name, options);
    given.get(name)!.push(token.value ?? "");
  }

  for (const group of given.get("help")!.length > 0 ? [] : (command.exclusive ?? [])) {
    const [first, second] = group.filter((name) => given.get(name)!.length > 0);
    if (second) throw new UsageError(`--${first} and --${second} cannot be used together`);
  }
  const values = [...given].map(([name, texts]) => [name, valueOf(options[name]!, texts)]);
  return Object.fromEntries(values) as Values<Options & typeof GLOBAL_OPTIONS>;
}

/** The options in one word, such as `-kq` or `--type=r`, with any value that is joined on. Unknown ones are left out. */
export function optionsMeant(word: string, options: Options): { name: string; value: string | undefined }[] {
  const spellings = spellingsOf(options);
  return tokenize([word], options, spellings).flatMap((token) =>
    token.kind === "option" && spellings.get(token.rawName)?.length === 1
      ? [{ name: spellings.get(token.rawName)![0]!, value: token.value }]
      : [],
  );
}

function valueOf({ value, repeats }: Option, texts: string[]): string[] | string | number | boolean | undefined {
  if (value === undefined) return repeats ? texts.length : texts.length > 0;
  return repeats ? texts : texts[0];
}

/** The options that each spelling may mean. A long option may be cut short for as long as that is unambiguous. */
function spellingsOf(options: Options): Map<string, string[]> {
  const spellings = new Map<string, string[]>();
  for (const name in options) {
    const { short, isAddition } = options[name]!;
    for (let length = 1; length < name.length; length++) {
      const start = `--${name.slice(0, length)}`;
      const rivals = spellings.get(start) ?? [];
      const original = rivals.filter((other) => !options[other]!.isAddition);
      if (!isAddition) spellings.set(start, [...original, name]);
      else if (original.length === 0) spellings.set(start, [...rivals, name]);
    }
    if (short) spellings.set(`-${short}`, [name]);
  }
  for (const name in options) spellings.set(`--${name}`, [name]);
  return spellings;
}

function tokenize(args: readonly string[], options: Options, spellings: Map<string, string[]>): Token[] {
  const config: Record<string, { type: "string" | "boolean"; short?: string }> = {};
  for (const [spelling, [name]] of spellings) {
    if (!spelling.startsWith("--")) continue;
    const { value, short } = options[name!]!;
    config[spelling.slice(2)] = { type: value ? "string" : "boolean", ...(short && { short }) };
  }
  return parseArgs({ args: [...args], options: config, strict: false, tokens: true }).tokens;
}

function resolve(spelling: string, word: string, options: Options, spellings: Map<string, string[]>): string {
  const [name, other] = spellings.get(spelling) ?? [];
  if (name === undefined) {
    // The whole word, since -pretty is meant as --pretty, not as six letters.
    const known = Object.keys(options).map((long) => `--${long}`);
    throw new UsageError(`there is no option ${quote(spelling)}${didYouMean(word.split("=")[0]!, known)}`);
  }
  if (other !== undefined) throw new UsageError(`${spelling} could mean --${name} or --${other}`);
  return name;
}

function checkValue({ value, inlineValue }: Token & { kind: "option" }, name: string, options: Options): void {
  if (options[name]!.value === undefined) {
    if (value !== undefined) throw new UsageError(`--${name} takes no value`);
    return;
  }
  const isOption = ([long, { short }]: [string, Option]): boolean => value === `--${long}` || value === `-${short}`;
  if (value === undefined || (inlineValue ? value === "" : Object.entries(options).some(isOption))) {
    throw new UsageError(`--${name} needs a value`);
  }
}
