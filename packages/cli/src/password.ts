import { decodeText } from "@x/base";
import type { Password } from "@x/crypto";
import { XsecError } from "@x/tlv";
import type { Values } from "./command.js";
import type { Context } from "./context.js";
import { UsageError } from "./errors.js";
import { inputName, readAll, readInput } from "./input.js";

/** For the commands that call `readPassword`. */
export const PASSWORD_OPTIONS = {
  password: { short: "P", value: "PASSWORD", help: "the password, which other users may see; default: ask for it" },
  "password-file": { value: "FILE", isAddition: true, help: "take the password from this file's first line" },
} as const;

const MAX_SIZE = 64 * 1024;
const TRIES = 3;

/** The password of `--password` or `--password-file`, if either gives one. */
export async function givenPassword(
  context: Context,
  { password, "password-file": file }: Values<typeof PASSWORD_OPTIONS>,
): Promise<Password | undefined> {
  // To ndnsec, an empty one means "ask".
  if (file === undefined) return password || undefined;
  if (password !== undefined) throw new UsageError("--password and --password-file cannot be used together");
  const firstLine = (content: Uint8Array): string => {
    const [line] = decodeText(content).split("\n");
    if (!line) throw noPassword("its first line is empty, where a password is expected");
    if (line !== line.trim()) {
      const where = line === line.trimEnd() ? "starts" : "ends";
      context.doubts.push(`the password in ${inputName(file)} ${where} with a space, which counts as part of it`);
    }
    return line;
  };
  return readInput(context, file, firstLine, { maxSize: MAX_SIZE });
}

/** The password that was given, or else one that is asked for. Confirm one that is going to protect something. */
export async function readPassword(
  context: Context,
  values: Values<typeof PASSWORD_OPTIONS>,
  { prompt = "Password for the private key: ", confirm = false } = {},
): Promise<Password> {
  const given = await givenPassword(context, values);
  if (given !== undefined) return given;
  for (let tries = 0; tries < TRIES; tries++) {
    const typed = await context.host.askSecret(prompt);
    if (typed === undefined) return pipedPassword(context, confirm);
    if (typed !== "" && (!confirm || typed === (await context.host.askSecret("The same again: ")))) return typed;
  }
  throw noPassword(`the password was empty${confirm ? " or not repeated exactly" : ""}, ${TRIES} times`);
}

/** Without a terminal, ndnsec reads the password and its confirmation from standard input, and scripts rely on it. */
async function pipedPassword(context: Context, confirm: boolean): Promise<string> {
  const [first, second] = decodeText(await readAll(context.takeStdin() ?? [], MAX_SIZE)).split("\n");
  if (!first) throw noPassword("there is no terminal to ask for the password on; give --password-file or --password");
  if (confirm && second && second !== first) throw noPassword("the two passwords on standard input differ");
  return first;
}

function noPassword(message: string): XsecError {
  return new XsecError("NO_PASSWORD", message);
}
