import type { Password } from "@x/crypto";
import { SafeBag, parseKeyFile, type PlainKey } from "@x/packet";
import { defineCommand } from "../command.js";
import { naming } from "../errors.js";
import { inputName, readInput } from "../input.js";
import { withKeyChain } from "../key-chain.js";
import { PASSWORD_OPTIONS, readPassword } from "../password.js";
import { warnAboutSharing } from "../sharing.js";
import { PROTECT_OPTION, protection } from "../protection.js";

export const command = defineCommand({
  usage: "[-P PASSWORD | --password-file FILE] [--protect] [-i] FILE",
  options: {
    ...PASSWORD_OPTIONS,
    input: { short: "i", value: "FILE", help: "a SafeBag, or a key file of ndnd, which needs no password" },
    ...PROTECT_OPTION,
  },
  operand: "input",
  async run(values, context) {
    const found = await readInput(context, values.input, parseKeyFile);
    const { keyName, privateKey, certificates } =
      found instanceof SafeBag ? await unpack(found, await readPassword(context, values), values.input) : found;
    await withKeyChain(
      context,
      async (keyChain) => {
        await warnAboutSharing(
          context,
          keyChain,
          await keyChain.importPrivateKey(keyName, privateKey, { certificates }),
        );
      },
      await protection(context, values),
    );
  },
});

/** Before the key chain is opened, so that a wrong password does not even create one. */
async function unpack(safeBag: SafeBag, password: Password, file: string | undefined): Promise<PlainKey> {
  const { certificate } = safeBag;
  try {
    return { keyName: certificate.keyName, privateKey: await safeBag.open(password), certificates: [certificate] };
  } catch (cause) {
    throw naming(inputName(file), cause);
  }
}
