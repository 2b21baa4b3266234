import { codeOf } from "@x/base";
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
  examples: ["xsec import alice.safebag"],
  options: {
    ...PASSWORD_OPTIONS,
    input: { short: "i", value: "FILE", help: "a SafeBag, or a key file of ndnd, which needs no password" },
    ...PROTECT_OPTION,
  },
  operand: "input",
  async run(values, context) {
    const found = await readInput(context, values.input, parseKeyFile);
    const { keyName, privateKey, certificates } =
      found instanceof SafeBag ? await unpack(found, () => readPassword(context, values), values.input) : found;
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
async function unpack(safeBag: SafeBag, ask: () => Promise<Password>, file: string | undefined): Promise<PlainKey> {
  const { certificate } = safeBag;
  const fail = (cause: unknown): never => {
    throw naming(inputName(file), cause);
  };
  // ndn-js and PyNDN can export a bag that has no password.
  const privateKey = await safeBag
    .open()
    .catch(async (cause: unknown) =>
      codeOf(cause) === "WRONG_PASSWORD" ? safeBag.open(await ask()).catch(fail) : fail(cause),
    );
  return { keyName: certificate.keyName, privateKey, certificates: [certificate] };
}
