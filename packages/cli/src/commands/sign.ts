import { quote } from "@x/base";
import { Data, MAX_PACKET_SIZE, digestSigner, hmacSigner } from "@x/packet";
import { nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import { UsageError } from "../errors.js";
import { readInput } from "../input.js";
import { withExistingKeyChain } from "../key-chain.js";
import { OUTPUT_OPTION, writeOutput } from "../output.js";
import { signerArgument } from "../signer-argument.js";

const FORWARDED_SIZE = 8800;

export const command = defineCommand({
  usage: "--name NAME [--signer SIGNER] [--freshness MILLISECONDS] [-o FILE] FILE",
  examples: ["echo hello | xsec sign -n /example/alice/greeting -s /example/alice > greeting.data"],
  options: {
    name: { short: "n", value: "NAME", help: "the packet's name" },
    signer: { short: "s", value: "SIGNER", help: "an identity, or key:NAME, cert:NAME or hmac-sha256:BASE64" },
    freshness: { value: "MILLISECONDS", help: "the packet's FreshnessPeriod; default none" },
    ...OUTPUT_OPTION,
    input: { value: "FILE", help: "the content, taken byte for byte" },
  },
  operand: "input",
  async run(values, context) {
    const name = nameArgument(values.name, "the packet's name with --name");
    const info = signerArgument(values.signer);
    const freshnessPeriod = values.freshness === undefined ? undefined : milliseconds(values.freshness);
    const content = await readInput(context, values.input, (bytes) => bytes, { maxSize: MAX_PACKET_SIZE });

    const fields = { name, content, freshnessPeriod };
    const keyless = info.hmacKey ? hmacSigner(info.hmacKey) : info.kind === "digest" && digestSigner();
    const data = await (keyless
      ? Data.sign(fields, keyless)
      : withExistingKeyChain(context, (keyChain) => keyChain.signData(fields, info)));
    await writeOutput(context, values.output, data.toText());
    if (data.wire.length > FORWARDED_SIZE) {
      context.note(`WARNING: the packet has ${data.wire.length} bytes, and forwarders carry ${FORWARDED_SIZE} at most`);
    }
  },
});

function milliseconds(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new UsageError(`--freshness needs a whole number of milliseconds, not ${quote(text)}`);
}
