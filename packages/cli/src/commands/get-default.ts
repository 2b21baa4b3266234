import { nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import { UsageError } from "../errors.js";
import { withExistingKeyChain } from "../key-chain.js";

export const command = defineCommand({
  usage: "[-k | -c] [-i IDENTITY | -K KEY] [-q]",
  examples: ["xsec get-default -c -i /example"],
  options: {
    "default-key": { short: "k", help: "show the default key" },
    "default-cert": { short: "c", help: "show the default certificate" },
    identity: { short: "i", value: "IDENTITY", help: "of this identity; needs -k or -c" },
    key: { short: "K", value: "KEY", help: "of this key; needs -c" },
    quiet: { short: "q", help: "leave out the final newline" },
  },
  ignoresOperands: true,
  exclusive: [
    ["default-key", "default-cert"],
    ["identity", "key"],
  ],
  async run({ "default-key": wantsKey, "default-cert": wantsCertificate, identity, key, quiet }, context) {
    const [identityName, keyName] = [identity, key].map((uri) => (uri === undefined ? uri : nameArgument(uri)));
    if (keyName && !wantsCertificate) throw new UsageError("--key needs --default-cert");

    const { name } = await withExistingKeyChain(context, async ({ pib }) => {
      if (keyName) return (await pib.key(keyName)).defaultCertificate();
      const owner = await (identityName ? pib.identity(identityName) : pib.defaultIdentity());
      if (!identityName && !wantsKey && !wantsCertificate) return owner;
      const defaultKey = await owner.defaultKey();
      // As in ndnsec, an identity that is not there is reported first.
      if (!wantsKey && !wantsCertificate) throw new UsageError("--identity needs --default-key or --default-cert");
      return wantsKey ? defaultKey : defaultKey.defaultCertificate();
    });
    context.print(context.uri(name) + (quiet ? "" : "\n"));
  },
});
