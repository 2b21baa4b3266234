import { quote } from "@x/base";
import { SigningInfo } from "@x/keychain";
import { Certificate, type ValidityPeriod } from "@x/packet";
import { YEAR } from "@x/packet/internal";
import { idArgument, nameArgument, timeArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import { UsageError } from "../errors.js";
import { readInput } from "../input.js";
import { withExistingKeyChain } from "../key-chain.js";

export const command = defineCommand({
  usage: '[-S TIME] [-E TIME] [-I "KEY VALUE"]... [-s IDENTITY] [-i ISSUER-ID] [-r] FILE',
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
    const issued = await withExistingKeyChain(context, (keyChain) =>
      keyChain.issueCertificate(request, signer, options),
    );
    context.print(issued.toText());
  },
});

function descriptionEntry(info: string): [string, string] {
  const space = info.indexOf(" ");
  if (space < 0) throw new UsageError(`--info needs a key, a space and a value, not ${quote(info)}`);
  return [info.slice(0, space), info.slice(space + 1)];
}

function validityOf(start: string | undefined, end: string | undefined, now: number): ValidityPeriod {
  const notBefore = start === undefined ? now : timeArgument(start, "--not-before");
  const notAfter = end === undefined ? notBefore + YEAR : timeArgument(end, "--not-after");
  if (notAfter < notBefore) throw new UsageError("--not-after is earlier than --not-before, which by default is now");
  return { notBefore, notAfter };
}

function parseRequest(content: Uint8Array): Certificate {
  const request = Certificate.parse(content);
  void request.publicKey; // Throws for a key that cannot be certified, while the error can still name the file.
  return request;
}
