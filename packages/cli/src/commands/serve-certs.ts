import { serveCertificates } from "@x/face";
import { XsecError } from "@x/tlv";
import { nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import { withExistingKeyChain } from "../key-chain.js";
import { TRANSPORT_OPTION, withFace } from "../network.js";
import { signerArgument } from "../signer-argument.js";
import { readCertificateFiles } from "../verify/certificate-files.js";

export const command = defineCommand({
  usage: "[--transport URI] [--signer SIGNER] [--cert FILE-OR-DIR]... [IDENTITY]...",
  examples: ["xsec serve-certs", "xsec serve-certs /example/alice --cert issuer.cert"],
  options: {
    ...TRANSPORT_OPTION,
    signer: { short: "s", value: "SIGNER", help: "who signs the registration commands; default a digest" },
    cert: { value: "FILE-OR-DIR", repeats: true, help: "further certificates to serve, such as an issuer's" },
    identity: { short: "i", value: "IDENTITY", repeats: true, help: "serve only these identities of the key chain" },
  },
  operand: "identity",
  async run(values, context) {
    const identities = values.identity.length > 0 ? values.identity.map((text) => nameArgument(text)) : undefined;
    const further = await readCertificateFiles(context, values.cert);
    const { clock } = context;

    await withExistingKeyChain(context, async (keyChain) => {
      const signer = values.signer === undefined ? undefined : await keyChain.signer(signerArgument(values.signer));
      await withFace(context, { transport: values.transport, signer }, async (face) => {
        const own = await serveCertificates(face, keyChain, { identities, clock });
        const others = await serveCertificates(face, further, { clock });
        const prefixes = new Set([...own.prefixes, ...others.prefixes].map((prefix) => context.uri(prefix)));
        if (prefixes.size === 0) {
          throw new XsecError("NOT_FOUND", "there is no certificate to serve; make one with key-gen, or give --cert");
        }
        // Before the lines, since whoever waits for them may send the signal at once.
        const stopped = context.host.untilStopped();
        context.printLines(Array.from(prefixes, (prefix) => `serving ${prefix}`));
        await stopped;
      });
    });
  },
});
