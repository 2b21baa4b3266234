import { quote } from "@x/base";
import { serveCertificates } from "@x/face";
import type { KeyChain } from "@x/keychain";
import { publishObject, type Publication, type PublishOptions } from "@x/object";
import { publishFile } from "@x/object/node";
import { keyNameOf, type Face, type Name, type Signer } from "@x/packet";
import { nameArgument, required } from "../arguments.js";
import { defineCommand } from "../command.js";
import type { Context } from "../context.js";
import { UsageError } from "../errors.js";
import { withExistingKeyChain } from "../key-chain.js";
import { TRANSPORT_OPTION, withFace } from "../network.js";
import { withProgress } from "../progress.js";
import { signerArgument } from "../signer-argument.js";
import { readCertificateFiles } from "../verify/certificate-files.js";

export const command = defineCommand({
  usage: "[--signer SIGNER] [--sign-each] [--cert FILE-OR-DIR]... [--transport URI] NAME FILE",
  examples: ["xsec put /example/alice/report report.pdf --signer /example/alice"],
  options: {
    signer: { short: "s", value: "SIGNER", help: "an identity, key:NAME or cert:NAME; default the default identity" },
    "sign-each": { help: "also sign every segment, for consumers that validate and know no manifests" },
    cert: { value: "FILE-OR-DIR", repeats: true, help: "further certificates to serve, such as an issuer's" },
    ...TRANSPORT_OPTION,
    object: { value: "NAME FILE", repeats: true, help: "the object's name, then its content; - is standard input" },
  },
  operand: "object",
  async run(values, context) {
    const [uri, given, extra] = values.object;
    const name = nameArgument(uri, "the object's name, and a file");
    const file = required(given, "a file after the object's name, or - for standard input");
    if (extra !== undefined) throw new UsageError(`${quote(extra)} is one argument too many`);
    const info = signerArgument(values.signer);
    const further = await readCertificateFiles(context, values.cert);
    const { clock } = context;

    await withExistingKeyChain(context, async (keyChain) => {
      const signer = await keyChain.signer(info);
      await withFace(context, { transport: values.transport }, async (face) => {
        let onError!: (error: Error) => void;
        const failed = new Promise<Error>((resolve) => (onError = resolve));
        const options = { signer, signEach: values["sign-each"], clock, onError };
        const publication = await withProgress(context, "prepared", (onProgress) =>
          publish(context, face, name, file, { ...options, onProgress }),
        );
        try {
          await serveCertificates(face, keyChain, { identities: await chainIdentities(keyChain, signer), clock });
          await serveCertificates(face, further, { clock });
          // Before the line, since whoever waits for it may send the signal at once.
          const stopped = context.host.untilStopped();
          context.printLines([`serving ${context.uri(publication.name)}`]);
          const failure = await Promise.race([stopped, failed]);
          if (failure) throw failure;
        } finally {
          await publication.close();
        }
      });
    });
  },
});

function publish(
  context: Context,
  face: Face,
  name: Name,
  file: string,
  options: PublishOptions,
): Promise<Publication> {
  if (file !== "-") return publishFile(face, name, file, options);
  const stdin = context.takeStdin();
  if (!stdin) throw new UsageError("only one file can come from standard input");
  return publishObject(face, name, asStream(stdin), options);
}

async function* asStream(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield* chunks;
}

/** The signer's identity, and those of its issuers that the key chain has too. Others are nobody's business. */
async function chainIdentities({ pib }: KeyChain, signer: Signer): Promise<Name[]> {
  const identities = new Map<string, Name>();
  const seen = new Set<string>();
  const locators = [signer.keyLocator];
  for (const locator of locators) {
    const keyName = locator && keyNameOf(locator);
    if (!keyName || seen.has(keyName.id) || !(await pib.has("key", keyName))) continue;
    seen.add(keyName.id);
    for (const certificate of await (await pib.key(keyName)).certificates()) {
      identities.set(certificate.identity.id, certificate.identity);
      locators.push(certificate.signatureInfo.keyLocator);
    }
  }
  return [...identities.values()];
}
