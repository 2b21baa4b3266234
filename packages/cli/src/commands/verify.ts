import { parsePacket, type Packet } from "@x/packet";
import { ValidationError, Validator, networkFetcher, offlineFetcher } from "@x/validator";
import { asUsage, timeArgument } from "../arguments.js";
import { JSON_OPTION, defineCommand } from "../command.js";
import { UsageError } from "../errors.js";
import { readInput } from "../input.js";
import { TRANSPORT_OPTION, withFace } from "../network.js";
import { readCertificateFiles } from "../verify/certificate-files.js";
import { acceptance, drawVerdict, refusal, verdictJson, type Verdict } from "../verify/verdict.js";
import { TRUST_OPTIONS, loadTrust } from "../verify/trust.js";

export const command = defineCommand({
  usage:
    "(--config FILE [--section PATH] | [--schema FILE] --anchor FILE...) [--cert FILE-OR-DIR]... [--fetch] [--at TIME] [--json] FILE",
  options: {
    ...TRUST_OPTIONS,
    cert: { value: "FILE-OR-DIR", repeats: true, help: "certificates that the chain may use; they are not trusted" },
    fetch: { help: "fetch missing certificates through the forwarder" },
    ...TRANSPORT_OPTION,
    at: { value: "TIME", help: "judge as of this time: YYYYMMDDhhmmss in UTC, or ISO 8601; default now" },
    ...JSON_OPTION,
    input: { value: "FILE", help: "a Data packet, a signed Interest or a certificate" },
  },
  operand: "input",
  exclusive: [
    ["config", "anchor"],
    ["config", "schema"],
  ],
  async run(values, context) {
    if (values.transport !== undefined && !values.fetch) throw new UsageError("--transport needs --fetch");
    const at = values.at === undefined ? context.clock.now() : asUsage(() => timeArgument(values.at!, "--at"));
    const trust = await loadTrust(values, context);
    const certificates = await readCertificateFiles(context, values.cert);
    const packet = await readInput(context, values.input, parsePacket);

    const clock = { now: () => at, after: context.clock.after.bind(context.clock) };
    const verdict = await (values.fetch
      ? withFace(context, values, (face) => {
          const validator = new Validator({ ...trust, fetcher: networkFetcher(face, { clock }), clock });
          // These are tried first, and the network is asked only if they lead nowhere.
          for (const certificate of certificates) validator.cacheUnverified(certificate);
          return judge(validator, packet);
        })
      : judge(new Validator({ ...trust, fetcher: offlineFetcher(certificates), clock }), packet));
    if (values.json) context.printJson(verdictJson(verdict, at));
    else context.printLines(drawVerdict(verdict, context));
    if (verdict.error) throw verdict.error;
  },
});

async function judge(validator: Validator, packet: Packet): Promise<Verdict> {
  try {
    return acceptance(await validator.validate(packet));
  } catch (error) {
    if (error instanceof ValidationError) return refusal(packet, error);
    throw error;
  }
}
