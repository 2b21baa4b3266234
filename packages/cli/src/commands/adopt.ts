import { resolveLocators } from "@x/keychain-node";
import { idArgument, nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import { UsageError } from "../errors.js";
import { withKeyChain } from "../key-chain.js";

export const command = defineCommand({
  usage: "[-n] [--keyid ID] --from SOURCE [-i] IDENTITY",
  examples: [
    "xsec --tpm 'tpm-pkcs11:token=card?module-name=opensc-pkcs11' adopt --from pkcs11:id=%01 /example/alice",
    "xsec --tpm tpm-hw: adopt --from key.tss.pem /example/device",
  ],
  options: {
    from: {
      value: "SOURCE",
      choices: "files",
      help: "a key in the token, as pkcs11:object=LABEL or pkcs11:id=%01; or a TSS2 key file",
    },
    "not-default": { short: "n", help: "do not make the key and its identity the defaults" },
    keyid: { value: "ID", help: "the key id, as a name component in URI form; default: a random one" },
    identity: { short: "i", value: "IDENTITY", help: "whose key it becomes; created if it is new" },
  },
  operand: "identity",
  async run(values, context) {
    const identity = nameArgument(values.identity, "an identity");
    const keyId = values.keyid === undefined ? undefined : idArgument(values.keyid, "key id");
    const source = values.from;
    if (!source) throw new UsageError("say which key with --from: a PKCS #11 URI, or a TSS2 key file");
    const scheme = /^pkcs11:/i.test(source) ? "tpm-pkcs11" : "tpm-hw";
    if (resolveLocators(context.locators).tpm.scheme !== scheme) {
      throw new UsageError(
        "--from takes a URI such as pkcs11:object=LABEL with --tpm tpm-pkcs11:..., or a TSS2 file with --tpm tpm-hw:",
      );
    }
    await withKeyChain(context, async (keyChain) => {
      const key = await keyChain.adoptKey(identity, source, {
        keyId,
        makeDefault: values["not-default"] ? undefined : "identity",
      });
      context.print((await key.defaultCertificate()).toText());
    });
  },
});
