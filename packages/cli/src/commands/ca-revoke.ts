import { CertificateAuthority } from "@x/ndncert/ca";
import { nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import { CA_OPTIONS, withCaKeyChain, withCaStore } from "../enrolment/ca-folder.js";
import { REASON_OPTION, reasonArgument } from "../revocation/reason.js";
import { writeRecords } from "../revocation/record-files.js";

/** `xsec ca revoke` */
export const command = defineCommand({
  usage: "[--dir DIR] [--reason REASON] [-o FILE] NAME",
  examples: ["xsec ca revoke --reason key-compromise /example/sensor"],
  options: {
    ...CA_OPTIONS,
    ...REASON_OPTION,
    output: { short: "o", value: "FILE", help: "also add the records to this file, for validators that are off line" },
    name: { value: "NAME", help: "a certificate, a key or an identity" },
  },
  operand: "name",
  async run(values, given) {
    const name = nameArgument(values.name, "the certificate, key or identity to revoke");
    const reason = reasonArgument(values.reason);
    const records = await withCaStore(given, values, (store, config) =>
      withCaKeyChain(given, config, async (keyChain, { clock }) => {
        const ca = await CertificateAuthority.open({ ...config.options, keyChain, store, clock });
        return ca.revoke(name, { reason });
      }),
    );
    const lines = records.map(({ certificateName }) => `revoked ${given.uri(certificateName)}`);
    if (values.output === "-") for (const line of lines) given.note(line);
    else given.printLines(lines);
    // An empty file in a folder of records would count as damage.
    if (records.length === 0) given.note(`every certificate of ${given.uri(name)} has expired; it gets no new one`);
    else if (values.output !== undefined) await writeRecords(given, values.output, records);
  },
});
