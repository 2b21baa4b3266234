import type { KeyIdOptions } from "@x/tpm-core";
import { chosen, idArgument, nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import { UsageError } from "../errors.js";
import { withKeyChain } from "../key-chain.js";
import { warnAboutSharing } from "../sharing.js";
import { PROTECT_OPTION, protection } from "../protection.js";

const KEY_TYPES = { e: "ecdsa", r: "rsa", ed25519: "ed25519", ecdsa: "ecdsa", rsa: "rsa" } as const;
const ID_TYPES = { r: "random", h: "sha256" } as const;

export const command = defineCommand({
  usage: "[-n] [-t TYPE] [-k ID-TYPE | --keyid ID] [--protect] [-i] IDENTITY",
  examples: ["xsec key-gen /example > root.cert", "xsec key-gen -n -t rsa /example/alice > alice.request"],
  options: {
    "not-default": { short: "n", help: "do not make the key and its identity the defaults" },
    type: {
      short: "t",
      value: "TYPE",
      choices: ["ecdsa", "rsa", "ed25519"],
      help: "e or ecdsa for P-256 (the default), r or rsa for RSA-2048, or ed25519",
    },
    "keyid-type": {
      short: "k",
      value: "ID-TYPE",
      choices: Object.keys(ID_TYPES),
      help: "r for a random key id (the default), h for the key's SHA-256",
    },
    keyid: { value: "ID", help: "the key id, as a name component in URI form" },
    identity: { short: "i", value: "IDENTITY", help: "whose key it is; created if it is new" },
    ...PROTECT_OPTION,
  },
  operand: "identity",
  exclusive: [["keyid", "keyid-type"]],
  async run(values, context) {
    const identity = nameArgument(values.identity, "an identity");
    const id = idOptions(values.keyid, values["keyid-type"]);
    const type = chosen(KEY_TYPES, values.type ?? "e", "--type");
    const makeDefault = values["not-default"] ? undefined : "identity";
    await withKeyChain(
      context,
      async (keyChain) => {
        const key = await keyChain.createKey(identity, { type, ...id, makeDefault });
        await warnAboutSharing(context, keyChain, key);
        context.print((await key.defaultCertificate()).toText());
      },
      await protection(context, values),
    );
  },
});

function idOptions(given: string | undefined, idType = "r"): KeyIdOptions {
  if (given === undefined) return { keyIdType: chosen(ID_TYPES, idType, "--keyid-type") };
  const keyId = idArgument(given, "key id");
  if (keyId.value.length === 0) throw new UsageError("the key id cannot be an empty component");
  return { keyId };
}
