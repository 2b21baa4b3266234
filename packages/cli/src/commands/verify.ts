import { parsePacket, type Packet } from "@x/packet";
import { ValidationError, Validator, offlineFetcher } from "@x/validator";
import { timeArgument } from "../arguments.js";
import { JSON_OPTION, defineCommand } from "../command.js";
import { readInput } from "../input.js";
import { readCertificateFiles } from "../verify/certificate-files.js";
import { acceptance, drawVerdict, refusal, verdictJson, type Verdict } from "../verify/verdict.js";
import { TRUST_OPTIONS, loadTrust } from "../verify/trust.js";

export const command = defineCommand({
  usage: "(--config FILE | --anchor FILE...) [--cert FILE-OR-DIR]... [--at TIME] [--json] FILE",
  options: {
    ...TRUST_OPTIONS,
    cert: { value: "FILE-OR-DIR", repeats: true, help: "certificates that the chain may use; they are not trusted" },
    at: { value: "TIME", help: "judge as of this time: YYYYMMDDhhmmss in UTC, or ISO 8601; default now" },
    ...JSON_OPTION,
    input: { value: "FILE", help: "a Data packet, a signed Interest or a certificate" },
  },
  operand: "input",
  exclusive: [["config", "anchor"]],
  async run(values, context) {
    const at = values.at === undefined ? context.clock.now() : timeArgument(values.at, "--at");
    const trust = await loadTrust(values, context);
    const fetcher = offlineFetcher(await readCertificateFiles(context, values.cert));
    const packet = await readInput(context, values.input, parsePacket);

    const verdict = await judge(new Validator({ ...trust, fetcher, clock: { now: () => at } }), packet);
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
