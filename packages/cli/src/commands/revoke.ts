import { Name } from "@x/packet";
import { nameArgument, required } from "../arguments.js";
import { defineCommand } from "../command.js";
import { withExistingKeyChain } from "../key-chain.js";
import { OUTPUT_OPTION, writeOutput } from "../output.js";
import { REASON_OPTION, reasonArgument } from "../revocation/reason.js";
import { signRecord } from "../revocation/sign-record.js";
import { certificatesNamed, readSubject } from "../revocation/subjects.js";

export const command = defineCommand({
  usage: "[--reason REASON] [-s IDENTITY] [-o FILE] FILE-OR-NAME",
  examples: ["xsec revoke --reason key-compromise alice.cert > alice.revoked"],
  options: {
    ...REASON_OPTION,
    signer: { short: "s", value: "IDENTITY", help: "who signs; default the issuer if its key is here, else the owner" },
    ...OUTPUT_OPTION,
    subject: {
      value: "FILE-OR-NAME",
      help: "certificates in a file, or a certificate, key or identity of the key chain",
    },
  },
  operand: "subject",
  async run(values, context) {
    const options = { reason: reasonArgument(values.reason), clock: context.clock };
    const within = values.signer === undefined ? undefined : nameArgument(values.signer);
    const subject = await readSubject(context, required(values.subject, "a certificate's file, or a name"));
    const records = await withExistingKeyChain(context, async (keyChain) => {
      const signed = [];
      for (const certificate of subject instanceof Name ? await certificatesNamed(keyChain.pib, subject) : subject) {
        signed.push(await signRecord(keyChain, certificate, within, options));
      }
      return signed;
    });
    await writeOutput(context, values.output, records.map((record) => record.toText()).join(""));
  },
});
