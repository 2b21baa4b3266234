import { parsePacket, type Packet } from "@x/packet";
import { ValidationError, type Validator } from "@x/validator";
import { JSON_OPTION, defineCommand } from "../command.js";
import { UsageError } from "../errors.js";
import { readInput } from "../input.js";
import { TRANSPORT_OPTION, withFace } from "../network.js";
import { VALIDATION_CONFLICTS, VALIDATION_OPTIONS, VALIDATION_USAGE, loadValidation } from "../verify/validation.js";
import { acceptance, drawVerdict, refusal, verdictJson, type Verdict } from "../verify/verdict.js";

export const command = defineCommand({
  usage: `${VALIDATION_USAGE} [--fetch] [--json] FILE`,
  examples: ["xsec verify --anchor root.cert --cert alice.cert greeting.data"],
  options: {
    ...VALIDATION_OPTIONS,
    fetch: { help: "fetch missing certificates through the forwarder" },
    ...TRANSPORT_OPTION,
    ...JSON_OPTION,
    input: { value: "FILE", help: "a Data packet, a signed Interest or a certificate" },
  },
  operand: "input",
  exclusive: VALIDATION_CONFLICTS,
  async run(values, context) {
    if (values.transport !== undefined && !values.fetch) throw new UsageError("--transport needs --fetch");
    const validation = await loadValidation(values, context);
    const at = validation.at ?? context.clock.now();
    const packet = await readInput(context, values.input, parsePacket);

    const verdict = await (values.fetch
      ? withFace(context, values, (face) => judge(validation.validator(face, at), packet))
      : judge(validation.validator(undefined, at), packet));
    if (values.json) context.printJson(verdictJson(verdict, at));
    else context.printLines(drawVerdict(verdict, context));
    if (!verdict.error) return 0;
    // On a terminal the tree has just given the reason. A script or a log gets it on standard error.
    const { stdout, stderr } = context.host;
    if (!values.json && verdict.trail.length > 0 && stdout.isTerminal && stderr.isTerminal) return 1;
    throw verdict.error;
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
