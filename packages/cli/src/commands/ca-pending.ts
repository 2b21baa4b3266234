import { pendingPins } from "@x/ndncert/ca";
import { isoTime } from "../certificate-view.js";
import { JSON_OPTION, defineCommand } from "../command.js";
import { CA_OPTIONS, withCaStore } from "../enrolment/ca-folder.js";

/** `xsec ca pending` */
export const command = defineCommand({
  usage: "[--dir DIR] [--json]",
  examples: ["xsec ca pending"],
  options: { ...CA_OPTIONS, ...JSON_OPTION },
  async run(values, context) {
    const pending = await withCaStore(context, values, (store, { options }) =>
      pendingPins({ ...options, store, clock: context.clock }),
    );
    const rows = pending.map(({ id, identity, keyName, pin, expires }) => {
      return { id, identity, key: keyName, pin, expires: isoTime(expires) };
    });
    if (values.json) return context.printJson(rows);
    context.printLines(rows.map(({ pin, key, expires }) => `${pin}  ${context.uri(key)}  until ${expires}`));
  },
});
