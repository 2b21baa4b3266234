import type { Context } from "./context.js";

export interface Option {
  readonly short?: string;
  /** What help calls the option's value. An option without one is a flag. */
  readonly value?: string;
  /** A flag that repeats gives its count, and another option the list of its values. */
  readonly repeats?: true;
  /** An addition to ndnsec's options, which must not make an abbreviation of one of those ambiguous. */
  readonly isAddition?: true;
  readonly help: string;
}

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

export interface Command<Specs extends Options = Options> {
  /** What follows the command's name in its synopsis. */
  readonly usage: string;
  /** Shell lines that show a typical use, for help and the man page. */
  readonly examples?: readonly string[];
  readonly options: Specs;
  /** The option whose value may also be given bare. If it repeats, there may be many. */
  readonly operand?: keyof Specs & string;
  /** ndnsec passes over bare arguments where it expects none, so scripts may hold some. They get a warning. */
  readonly ignoresOperands?: true;
  /** Groups of options of which at most one may be given. */
  readonly exclusive?: readonly (readonly (keyof Specs & string)[])[];
  /** Gives the exit status, by default 0. What it throws becomes one line and status 1, or 2 for a UsageError. */
  run(values: Values<Specs>, context: Context): Promise<number | void>;
}

/** Infers the types of the values from the options. */
export function defineCommand<const Specs extends Options>(command: Command<Specs>): Command {
  return command as unknown as Command;
}

export const JSON_OPTION = { json: { isAddition: true, help: "print JSON" } } as const;

/** Every command takes these, before or after its name. */
export const GLOBAL_OPTIONS = {
  pib: { value: "LOCATOR", isAddition: true, help: "the PIB, such as pib-sqlite3:/dir" },
  tpm: { value: "LOCATOR", isAddition: true, help: "the TPM, such as tpm-file:/dir" },
  help: { short: "h", help: "print this help" },
} as const;
