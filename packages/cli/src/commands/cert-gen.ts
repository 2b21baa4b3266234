import { quote } from "@x/base";
import { SigningInfo } from "@x/keychain";
import { Certificate, type ValidityPeriod } from "@x/packet";
import { YEAR } from "@x/packet/internal";
import type { Pib } from "@x/pib";
import { idArgument, nameArgument, ndnsecTimeArgument } from "../arguments.js";
import { isoTime } from "../certificate-view.js";
import { defineCommand } from "../command.js";
import type { Context } from "../context.js";
import { UsageError } from "../errors.js";
import { readInput } from "../input.js";
import { withExistingKeyChain } from "../key-chain.js";

export const command = defineCommand({
  usage: '[-S TIME] [-E TIME] [-I "KEY VALUE"]... [-s IDENTITY] [-i ISSUER-ID] [-r] FILE',
  examples: ["xsec cert-gen -s /example -i ca alice.request > alice.cert"],
  options: {
    "not-before": { short: "S", value: "TIME", help: "YYYYMMDDhhmmss in UTC, or ISO 8601; default now" },
    "not-after": { short: "E", value: "TIME", help: "default 365 days after the start" },
    info: { short: "I", value: '"KEY VALUE"', repeats: true, help: "an entry of the additional description" },
    "sign-id": { short: "s", value: "IDENTITY", help: "who signs; default: the default identity" },
    "issuer-id": { short: "i", value: "ISSUER-ID", help: "goes into the certificate's name; default NA" },
    request: { short: "r", value: "FILE", help: "the request, or any certificate of the key" },
  },
  operand: "request",
  async run(values, context) {
    const signer = values["sign-id"] === undefined ? "" : SigningInfo.identity(nameArgument(values["sign-id"]));
    const options = {
      description: Object.fromEntries(values.info.map(descriptionEntry)),
      validity: validityOf(values["not-before"], values["not-after"], context.clock.now()),
      issuerId: idArgument(values["issuer-id"] ?? "NA", "issuer id"),
    };
    const request = await readInput(context, values.request, parseRequest);
    await withExistingKeyChain(context, async (keyChain) => {
      const issued = await keyChain.issueCertificate(request, signer, options);
      context.print(issued.toText());
      await warnIfOutlivesIssuer(issued, keyChain.pib, context);
    });
  },
});

/** A chain is valid only while each of its certificates is, and the KeyLocator names one that a renewal does not change. */
async function warnIfOutlivesIssuer(issued: Certificate, pib: Pib, context: Context): Promise<void> {
  const { keyLocator } = issued.signatureInfo;
  // A key that certifies itself makes a trust anchor, where a chain ends.
  if (!keyLocator || issued.keyName.isPrefixOf(keyLocator)) return;
  const issuer = await pib.certificate(keyLocator).catch(() => undefined);
  if (!issuer || issued.validity.notAfter <= issuer.validity.notAfter) return;
  const end = issuer.signatureInfo.validity?.notAfter;
  context.note(
    `WARNING: the new certificate outlives its issuer's, ${context.uri(issuer.name)}, ` +
      (end === undefined
        ? "which has no validity period"
        : `and will not validate after that expires at ${isoTime(end)}`),
  );
}

function descriptionEntry(info: string): [string, string] {
  const space = info.indexOf(" ");
  if (space < 0) throw new UsageError(`--info needs a key, a space and a value, not ${quote(info)}`);
  return [info.slice(0, space), info.slice(space + 1)];
}

function validityOf(start: string | undefined, end: string | undefined, now: number): ValidityPeriod {
  const notBefore = start === undefined ? now : ndnsecTimeArgument(start, "--not-before");
  const notAfter = end === undefined ? notBefore + YEAR : ndnsecTimeArgument(end, "--not-after");
  if (notAfter < notBefore) throw new UsageError("--not-after is earlier than --not-before, which by default is now");
  return { notBefore, notAfter };
}

function parseRequest(content: Uint8Array): Certificate {
  const request = Certificate.parse(content);
  void request.publicKey; // Throws for a key that cannot be certified, while the error can still name the file.
  return request;
}
