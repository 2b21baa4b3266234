import { compileLvs } from "@x/lvs";
import { defineCommand } from "../command.js";
import { UsageError } from "../errors.js";
import { inputName, readInput } from "../input.js";
import { OUTPUT_OPTION, writeOutput } from "../output.js";

export const command = defineCommand({
  usage: "[-o FILE] FILE",
  examples: ["xsec lvs-compile -o wiki.tlv wiki.lvs"],
  options: {
    ...OUTPUT_OPTION,
    input: { value: "FILE", help: "a Light VerSec schema, as text" },
  },
  operand: "input",
  async run({ input, output }, context) {
    const { wire, warnings } = await readInput(context, input, compileLvs, { mustBeGiven: true });
    for (const warning of warnings) context.note(`WARNING: ${inputName(input)}: ${warning}`);
    if (output === undefined && context.host.stdout.isTerminal) {
      throw new UsageError("the schema compiles, but its model is binary; name a file with -o, or redirect the output");
    }
    await writeOutput(context, output, wire);
  },
});
