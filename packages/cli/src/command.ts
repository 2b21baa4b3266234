import type { Context } from "./context.js";

/** What a shell offers for a value: these words, files, commands, or names from the key chain. */
export type Choices = readonly string[] | "files" | "commands" | "identities" | "keys" | "certificates" | "signers";

/** One option of a command. */
export interface Option {
  /** Its one letter. */
  readonly short?: string;
  /** What help calls the option's value. An option without one is a flag. */
  readonly value?: string;
  /** A flag that repeats gives its count, and another option the list of its values. */
  readonly repeats?: true;
  /** An addition to ndnsec's options, which must not make an abbreviation of one of those ambiguous. */
  readonly isAddition?: true;
  /** For completion. By default it follows from `value`: FILE, DIR, IDENTITY, NAME, KEY and SIGNER are known. */
  readonly choices?: Choices;
  /** For completion, on a flag that says what kind of thing NAME is. */
  readonly operandIs?: Choices;
  /** One line for help and the man page. */
  readonly help: string;
}

/** A command's options, by their long names. */
export type Options = Readonly<Record<string, Option>>;

type Value<Spec> = Spec extends { value: string }
  ? Spec extends { repeats: true }
    ? string[]
    : string | undefined
  : Spec extends { repeats: true }
    ? number
    : boolean;

/** What was given for each option, by its long name. */
export type Values<Specs extends Options> = { readonly [Name in keyof Specs]: Value<Specs[Name]> };

/** What a module in commands/ exports as `command`. */
export interface Command<Specs extends Options = Options> {
  /** What follows the command's name in its synopsis. */
  readonly usage: string;
  /** Shell lines that show a typical use, for help and the man page. */
  readonly examples?: readonly string[];
  /** Its own options. The global ones are added. */
  readonly options: Specs;
  /** The option whose value may also be given bare. If it repeats, there may be many. */
  readonly operand?: keyof Specs & string;
  /** ndnsec passes over bare arguments where it expects none, so scripts may hold some. They get a warning. */
  readonly ignoresOperands?: true;
  /** Groups of options of which at most one may be given. */
  readonly exclusive?: readonly (readonly (keyof Specs & string)[])[];
  /** Gives the exit status, by default 0. What it throws becomes one line and status 1, or 2 for a UsageError. */
  run(values: Values<Specs>, context: Context, groups: readonly Group[]): Promise<number | void>;
}

/** A row of the table of commands. */
export interface Entry {
  /** What the command does, in one line without a full stop. */
  readonly summary: string;
  /** Only the command that runs is loaded, with the packages that it needs. */
  load(): Promise<{ command: Command }>;
}

/** The commands that help shows under one heading, in order. A name may be two words, such as `ca init`. */
export interface Group {
  /** The heading. */
  readonly title: string;
  /** The rows, by the commands' names. */
  readonly commands: Readonly<Record<string, Entry>>;
}

/** Infers the types of the values from the options. */
export function defineCommand<const Specs extends Options>(command: Command<Specs>): Command {
  return command as unknown as Command;
}

/** For the commands that can print JSON. */
export const JSON_OPTION = { json: { isAddition: true, help: "print JSON" } } as const;

/** Every command takes these, before or after its name. */
export const GLOBAL_OPTIONS = {
  pib: { value: "LOCATOR", isAddition: true, help: "the PIB, such as pib-sqlite3:/dir" },
  tpm: { value: "LOCATOR", isAddition: true, help: "the TPM, such as tpm-file:/dir" },
  help: { short: "h", help: "print this help" },
} as const;
