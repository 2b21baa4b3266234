import { nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import { withExistingKeyChain } from "../key-chain.js";

export const command = defineCommand({
  usage: "[-k | -c] [-n] NAME",
  examples: ["xsec set-default /example"],
  options: {
    "default-key": { short: "k", operandIs: "keys", help: "NAME is a key, to be the default of its identity" },
    "default-cert": {
      short: "c",
      operandIs: "certificates",
      help: "NAME is a certificate, to be the default of its key",
    },
    name: { short: "n", value: "NAME", help: "an identity, unless -k or -c says otherwise" },
  },
  operand: "name",
  exclusive: [["default-key", "default-cert"]],
  async run(values, context) {
    const name = nameArgument(values.name);
    await withExistingKeyChain(context, (keyChain) => {
      if (values["default-key"]) return keyChain.setDefaultKey(name);
      return values["default-cert"] ? keyChain.setDefaultCertificate(name) : keyChain.setDefaultIdentity(name);
    });
  },
});
