import { nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import { withExistingKeyChain } from "../key-chain.js";

export const command = defineCommand({
  usage: "[-k] [-n] NAME",
  options: {
    key: { short: "k", help: "NAME is a key" },
    name: { short: "n", value: "NAME", help: "the identity whose default key is to be certified" },
  },
  operand: "name",
  async run(values, context) {
    const name = nameArgument(values.name);
    const request = await withExistingKeyChain(context, async (keyChain) =>
      keyChain.signingRequest(values.key ? name : await (await keyChain.pib.identity(name)).defaultKey()),
    );
    context.print(request.toText());
  },
});
