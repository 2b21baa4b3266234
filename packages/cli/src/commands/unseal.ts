import { codeOf, escapeControls } from "@x/base";
import type { Password } from "@x/crypto";
import { MAX_BLOB_SIZE } from "@x/secure-data";
import { defineCommand } from "../command.js";
import { naming } from "../errors.js";
import { inputName, readInput } from "../input.js";
import { writeOutput } from "../output.js";
import { givenPassword, readPassword } from "../password.js";
import { SEALING_OPTIONS, vaultArgument, withStore } from "../sealing.js";

export const command = defineCommand({
  usage: "[-o FILE] [-P PASSWORD | --password-file FILE] [--vault VAULT] FILE",
  examples: ["xsec unseal token.sealed", "xsec unseal -o token.txt token.sealed"],
  options: { ...SEALING_OPTIONS, input: { value: "FILE", help: "what xsec seal wrote" } },
  operand: "input",
  async run(values, context) {
    const vault = vaultArgument(context, values.vault);
    const blob = await readInput(context, values.input, (bytes) => bytes, {
      maxSize: MAX_BLOB_SIZE,
      mustBeGiven: true,
    });
    const ask = (): Promise<Password> => readPassword(context, values, { prompt: "Password of the sealed file: " });
    const open = (password: Password | undefined): Promise<Uint8Array> =>
      withStore(context, vault, password, async (store) => (await store.unseal(blob)).read()).catch(
        (cause: unknown) => {
          throw naming(inputName(values.input), cause);
        },
      );

    const given = await (vault === "software" ? ask() : givenPassword(context, values));
    const secret = await open(given).catch(async (error: unknown) => {
      if (given !== undefined || codeOf(error) !== "TPM_LOCKED") throw error;
      return open(await ask());
    });
    const isShown = (values.output ?? "-") === "-" && context.host.stdout.isTerminal;
    const content = isShown ? new TextDecoder().decode(secret).replace(/[^\n\t]+/g, escapeControls) : secret;
    await writeOutput(context, values.output, content, { isSecret: true });
  },
});
