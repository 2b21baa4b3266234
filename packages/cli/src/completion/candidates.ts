import type { Name } from "@x/packet";
import { entriesOf } from "../command-table.js";
import type { Choices, Group } from "../command.js";
import { Context } from "../context.js";
import { readStore } from "../doctor/store.js";
import { positionAfter, splitLine, type Position } from "./position.js";

/** What a value is completed with unless its option says, by the name that help gives it. */
const CHOICES_BY_VALUE: readonly (readonly [RegExp, Choices])[] = [
  [/FILE|DIR/, "files"],
  [/^(?:IDENTITY|NAME|PREFIX)$/, "identities"],
  [/^KEY$/, "keys"],
  [/^SIGNER$/, "signers"],
  [/^COMMAND$/, "commands"],
];

/** The lines that answer a completion script, for a command line up to the cursor. */
export async function complete(line: string, context: Context, groups: readonly Group[]): Promise<string[]> {
  const words = splitLine(line).slice(1);
  const word = words.pop() ?? "";
  // The shell's own redirections.
  if (/^\d?[<>]/.test(word) || /^\d?[<>]+$/.test(words.at(-1) ?? "")) return ["files"];
  // In --option=value, the value is completed as if it were a word of its own.
  const joined = /^--[^=]+=/.exec(word)?.[0] ?? "";
  const position = await positionAfter(joined ? [...words, joined.slice(0, -1)] : words, groups);
  const candidates = await candidatesAt(position, word.slice(joined.length), context, groups);
  if (candidates === "files") return ["files"];
  const matching = candidates.map((candidate) => joined + candidate).filter((whole) => whole.startsWith(word));
  return [`words:${word}`, ...new Set(matching)];
}

async function candidatesAt(
  position: Position,
  word: string,
  context: Context,
  groups: readonly Group[],
): Promise<readonly string[] | "files"> {
  const { name, command, options, given, pending } = position;
  if (!pending && word.startsWith("-")) return Object.keys(options).map((option) => `--${option}`);
  if (!pending && !command) return nextWords(name, groups);
  const option = pending ?? command?.operand;
  if (option === undefined || (given.has(option) && !options[option]!.repeats)) return [];

  const choices = choicesOf(position, option);
  if (typeof choices !== "string" || choices === "files") return choices;
  if (choices === "commands") return nextWords(given.get(option) ?? [], groups);
  return namesInKeyChain(choices, word, new Context(context.host, locatorsOf(position, context)));
}

function choicesOf({ options, given }: Position, option: string): Choices {
  const { value = "", choices } = options[option]!;
  const byFlag = [...given.keys()].map((flag) => options[flag]!.operandIs).find(Boolean);
  return (
    (value === "NAME" ? byFlag : undefined) ?? choices ?? CHOICES_BY_VALUE.find(([is]) => is.test(value))?.[1] ?? []
  );
}

function locatorsOf({ given }: Position, { locators }: Context): { pib?: string; tpm?: string } {
  return { pib: given.get("pib")?.[0] ?? locators.pib, tpm: given.get("tpm")?.[0] ?? locators.tpm };
}

/** The words that may follow these in a command's name. */
function nextWords(typed: readonly string[], groups: readonly Group[]): string[] {
  const names = [...entriesOf(groups).keys()].map((name) => name.split(" "));
  return names
    .filter((name) => typed.every((word, at) => word === name[at]))
    .flatMap((name) => name[typed.length] ?? []);
}

/** Only the PIB is read, so completion creates nothing, and never reaches a TPM or asks for a password. */
async function namesInKeyChain(kind: Choices, word: string, context: Context): Promise<string[]> {
  const { tree } = await readStore(context);
  const keyNodes = tree.flatMap(({ keys }) => keys);
  const uris = (items: readonly { name: Name }[], scheme = ""): string[] =>
    items.map(({ name }) => scheme + context.uri(name));
  const identities = tree.map(({ identity }) => identity);
  const keys = keyNodes.map(({ key }) => key);
  const certificates = keyNodes.flatMap((node) => node.certificates);

  if (kind === "signers" && word.includes(":")) {
    return [...uris(identities, "id:"), ...uris(keys, "key:"), ...uris(certificates, "cert:")];
  }
  return uris(kind === "keys" ? keys : kind === "certificates" ? certificates : identities);
}
