import { nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import { findCertificate, withExistingKeyChain } from "../key-chain.js";
import { OUTPUT_OPTION, writeOutput } from "../output.js";
import { PASSWORD_OPTIONS, readPassword } from "../password.js";

export const command = defineCommand({
  usage: "[-o FILE] [-P PASSWORD | --password-file FILE] [-i | -k | -c] NAME",
  examples: ["xsec export -o alice.safebag /example/alice"],
  options: {
    ...OUTPUT_OPTION,
    ...PASSWORD_OPTIONS,
    identity: { short: "i", help: "NAME is an identity (the default)" },
    key: { short: "k", operandIs: "keys", help: "NAME is a key" },
    cert: { short: "c", operandIs: "certificates", help: "NAME is a certificate" },
    name: { value: "NAME", help: "what to export" },
  },
  operand: "name",
  exclusive: [["identity", "key", "cert"]],
  async run(values, context) {
    const name = nameArgument(values.name);
    const level = values.cert ? "certificate" : values.key ? "key" : "identity";
    const safeBag = await withExistingKeyChain(context, async (keyChain) => {
      const certificate = await findCertificate(keyChain.pib, level, name);
      await keyChain.tpm.exportKey(certificate.keyName); // So that no password is asked for in vain.
      return keyChain.exportSafeBag(certificate, await readPassword(context, values, { confirm: true }));
    });
    await writeOutput(context, values.output, safeBag.toText(), { isSecret: true });
  },
});
