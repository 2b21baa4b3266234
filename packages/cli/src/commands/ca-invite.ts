import { invite } from "@x/ndncert/ca";
import { XsecError } from "@x/tlv";
import { nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import { CA_OPTIONS, withCaStore } from "../enrolment/ca-folder.js";
import { durationArgument } from "../enrolment/duration.js";
import { writeOutput } from "../output.js";

/** `xsec ca invite` */
export const command = defineCommand({
  usage: "[--dir DIR] [--expires DURATION] NAME",
  examples: ["xsec ca invite /example/sensor", "xsec ca invite --expires 1h /example/alice"],
  options: {
    ...CA_OPTIONS,
    expires: { value: "DURATION", help: "how long the code works; default 7d" },
    name: { value: "NAME", help: "the one name that the code proves" },
  },
  operand: "name",
  async run(values, context) {
    const name = nameArgument(values.name, "the name to invite");
    const expiresIn = durationArgument(values.expires, "--expires");
    const code = await withCaStore(context, values, (store, { options }) => {
      if (!options.challenges?.some(({ id }) => id === "pin")) {
        throw new XsecError("INVALID_CONFIG", "invitations need the pin challenge; add it to supported-challenges");
      }
      return invite({ ...options, store, clock: context.clock }, name, { expiresIn });
    });
    await writeOutput(context, undefined, `${code}\n`);
  },
});
