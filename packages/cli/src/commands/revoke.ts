import { Certificate, Name } from "@x/packet";
import { nameArgument, required } from "../arguments.js";
import { defineCommand } from "../command.js";
import { UsageError } from "../errors.js";
import { readInput } from "../input.js";
import { withExistingKeyChain } from "../key-chain.js";
import { TRANSPORT_OPTION } from "../network.js";
import { REASON_OPTION, reasonArgument } from "../revocation/reason.js";
import { writeRecords } from "../revocation/record-files.js";
import type { Revoked } from "../revocation/send-records.js";
import { signRecord } from "../revocation/sign-record.js";
import { certificatesNamed, readSubject } from "../revocation/subjects.js";

/** `xsec revoke` */
export const command = defineCommand({
  usage: "[--reason REASON] [-s IDENTITY] [-o FILE] [--send] [--ca FILE] [--transport URI] FILE-OR-NAME",
  examples: ["xsec revoke --reason key-compromise alice.cert > alice.revoked", "xsec revoke --send /example/sensor"],
  options: {
    ...REASON_OPTION,
    signer: { short: "s", value: "IDENTITY", help: "who signs; default the issuer if its key is here, else the owner" },
    output: { short: "o", value: "FILE", help: "add the records to this file; default standard output" },
    send: { help: "also send the record to the CA that the key chain enrolled at" },
    ca: { value: "FILE", help: "also send the record to the CA of this certificate" },
    ...TRANSPORT_OPTION,
    subject: {
      value: "FILE-OR-NAME",
      help: "certificates in a file, or a certificate, key or identity of the key chain",
    },
  },
  operand: "subject",
  async run(values, context) {
    const { transport } = values;
    const sends = values.send || values.ca !== undefined;
    if (transport !== undefined && !sends) throw new UsageError("--transport needs --send or --ca");
    const options = { reason: reasonArgument(values.reason), clock: context.clock };
    const within = values.signer === undefined ? undefined : nameArgument(values.signer);
    const subject = await readSubject(context, required(values.subject, "a certificate's file, or a name"));
    const ca =
      values.ca === undefined ? undefined : await readInput(context, values.ca, (file) => Certificate.parse(file));

    const revoked: Revoked[] = [];
    await withExistingKeyChain(context, async (keyChain) => {
      for (const certificate of subject instanceof Name ? await certificatesNamed(keyChain.pib, subject) : subject) {
        revoked.push({ certificate, record: await signRecord(keyChain, certificate, within, options) });
      }
    });
    const records = revoked.map(({ record }) => record);
    await writeRecords(context, values.output, records);
    if (!sends) return;
    const { sendRecords } = await import("../revocation/send-records.js");
    await sendRecords(context, revoked, { ca, transport });
  },
});
