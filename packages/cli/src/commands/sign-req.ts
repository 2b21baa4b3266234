import { completeValidity } from "@x/packet/internal";
import { nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import { withExistingKeyChain } from "../key-chain.js";

const TEN_DAYS = 10 * 86_400_000;

export const command = defineCommand({
  usage: "[-k] [-n] NAME",
  examples: ["xsec sign-req /example/alice > alice.request"],
  options: {
    key: { short: "k", operandIs: "keys", help: "NAME is a key" },
    name: { short: "n", value: "NAME", help: "the identity whose default key is to be certified" },
  },
  operand: "name",
  async run(values, context) {
    const name = nameArgument(values.name);
    const request = await withExistingKeyChain(context, async (keyChain) => {
      const { pib } = keyChain;
      const key = await (values.key ? pib.key(name) : (await pib.identity(name)).defaultKey());
      const validity = completeValidity(undefined, context.clock.now(), TEN_DAYS);
      // Signed like any packet, so that the KeyLocator names the key's default certificate, as ndnsec's does.
      return keyChain.issueCertificate(key, key, { issuerId: "cert-request", validity });
    });
    context.print(request.toText());
  },
});
