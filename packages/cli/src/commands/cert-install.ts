import { Certificate } from "@x/packet";
import { defineCommand } from "../command.js";
import { UsageError } from "../errors.js";
import { readInput } from "../input.js";
import { withExistingKeyChain } from "../key-chain.js";

export const command = defineCommand({
  usage: "[-I | -K | -N] [-f] FILE",
  examples: ["xsec cert-install alice.cert"],
  options: {
    "identity-default": { short: "I", help: "make it its identity's default, but keep the default identity" },
    "key-default": { short: "K", help: "make it its key's default only" },
    "no-default": { short: "N", help: "change no default" },
    "cert-file": { short: "f", value: "FILE", help: "the certificate, whose key must be in the key chain" },
  },
  operand: "cert-file",
  exclusive: [["identity-default", "key-default", "no-default"]],
  async run(values, context) {
    const file = values["cert-file"];
    if (file?.startsWith("http://")) throw new UsageError(`xsec does not download ${file}; pipe it in from curl`);
    const certificate = await readInput(context, file, (content) => Certificate.parse(content), { mustBeGiven: true });
    const upTo = values["identity-default"] ? "key" : values["key-default"] ? "certificate" : "identity";
    const makeDefault = values["no-default"] ? undefined : upTo;
    await withExistingKeyChain(context, (keyChain) => keyChain.addCertificate(certificate, { makeDefault }));
    context.note(`OK: certificate installed: ${context.uri(certificate.name)}`);
  },
});
