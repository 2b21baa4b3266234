import { PibError } from "@x/pib";
import { lenientName } from "../arguments.js";
import { defineCommand } from "../command.js";
import { withExistingKeyChain } from "../key-chain.js";

const METHODS = { identity: "deleteIdentity", key: "deleteKey", certificate: "deleteCertificate" } as const;

export const command = defineCommand({
  usage: "[-k | -c] [-n] NAME",
  examples: ["xsec delete /example/alice"],
  options: {
    "delete-key": { short: "k", operandIs: "keys", help: "NAME is a key" },
    "delete-cert": { short: "c", operandIs: "certificates", help: "NAME is a certificate" },
    name: { short: "n", value: "NAME", help: "an identity, unless -k or -c says otherwise" },
  },
  operand: "name",
  exclusive: [["delete-key", "delete-cert"]],
  async run(values, context) {
    const name = lenientName(values.name);
    const level = values["delete-key"] ? "key" : values["delete-cert"] ? "certificate" : "identity";
    await withExistingKeyChain(context, async (keyChain) => {
      if (!(await keyChain.pib.has(level, name))) {
        throw new PibError("NOT_FOUND", `the ${level} ${name.toString()} does not exist`);
      }
      await keyChain[METHODS[level]](name);
    });
    context.note(`OK: ${level} deleted: ${context.uri(name)}`);
  },
});
