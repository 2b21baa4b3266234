import { quote } from "@x/base";
import { MAX_SECRET_SIZE } from "@x/secure-data";
import { defineCommand } from "../command.js";
import { UsageError } from "../errors.js";
import { readInput } from "../input.js";
import { writeOutput } from "../output.js";
import { givenPassword, readPassword } from "../password.js";
import { SEALING_OPTIONS, vaultArgument, withStore } from "../sealing.js";

export const command = defineCommand({
  usage: "[-o FILE] [-a | -P PASSWORD | --password-file FILE] [--pcrs LIST] [--vault VAULT] FILE",
  examples: ["xsec seal -o token.sealed token.txt", "xsec seal --ask-password --pcrs 7 -o token.sealed token.txt"],
  options: {
    ...SEALING_OPTIONS,
    "ask-password": { short: "a", help: "ask for a password; by default the blob has none" },
    pcrs: { value: "LIST", help: "PCRs that must keep their present values, such as 0,7" },
    input: { value: "FILE", help: "the secret, taken byte for byte" },
  },
  operand: "input",
  exclusive: [["ask-password", "password", "password-file"]],
  async run(values, context) {
    const vault = vaultArgument(context, values.vault);
    const pcrs = values.pcrs === undefined ? [] : pcrList(values.pcrs);
    if ((values.output ?? "-") === "-" && context.host.stdout.isTerminal) {
      throw new UsageError("a sealed blob is binary; give -o FILE, or redirect standard output");
    }
    const secret = await readInput(context, values.input, (bytes) => bytes, {
      maxSize: MAX_SECRET_SIZE,
      mustBeGiven: true,
    });
    // An empty -P, as from an unset shell variable, must not come to mean no password.
    const isNeeded = values["ask-password"] || values.password === "" || vault === "software";
    const asking = { prompt: "Password for the sealed file: ", confirm: true };
    const password = await (isNeeded ? readPassword(context, values, asking) : givenPassword(context, values));
    const blob = await withStore(context, vault, password, async (store) =>
      (await store.create(secret, { policy: { pcrs } })).seal(),
    );
    await writeOutput(context, values.output, blob, { isSecret: true });
  },
});

function pcrList(text: string): number[] {
  const items = text.split(",").map((item) => item.trim());
  if (items.every((item) => /^(?:1?\d|2[0-3])$/.test(item))) return items.map(Number);
  throw new UsageError(`--pcrs needs numbers from 0 to 23 with commas between them, not ${quote(text)}`);
}
