import type { KeyChain } from "@x/keychain";
import { renew, type RenewOptions } from "@x/ndncert";
import { Certificate, type Name } from "@x/packet";
import { XsecError } from "@x/tlv";
import { nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import type { Context } from "../context.js";
import { announce, complain, enrolmentsOf, occasionalFace, stopSignal } from "../enrolment/client.js";
import { durationArgument } from "../enrolment/duration.js";
import { enrolledIdentities, watch } from "../enrolment/watch.js";
import { UsageError } from "../errors.js";
import { readInput } from "../input.js";
import { withExistingKeyChain, withKeyChain } from "../key-chain.js";
import { TRANSPORT_OPTION } from "../network.js";

/** `xsec renew` */
export const command = defineCommand({
  usage: "[--force] [--new-key] [--watch] [--ca FILE] [--validity DURATION] [NAME]",
  examples: ["xsec renew", "xsec renew --watch", "xsec renew --force --new-key /example/sensor"],
  options: {
    name: { value: "NAME", help: "the identity to renew; default all that have enrolled" },
    force: { short: "f", help: "renew even what is not in the last third of its life" },
    "new-key": { help: "certify a new key; the old one is kept" },
    watch: { short: "w", help: "keep running, and renew whenever something is due" },
    ca: { value: "FILE", help: "the CA's certificate, if NAME did not enrol with xsec" },
    validity: { value: "DURATION", help: "the life to ask for from now on" },
    ...TRANSPORT_OPTION,
  },
  operand: "name",
  async run(values, context) {
    const name = values.name === undefined ? undefined : nameArgument(values.name);
    if (values.ca !== undefined && !name) throw new UsageError("--ca needs the NAME to renew there");
    const validity = durationArgument(values.validity, "--validity");
    const ca =
      values.ca === undefined ? undefined : await readInput(context, values.ca, (file) => Certificate.parse(file));
    const enrolments = enrolmentsOf(context);
    const face = occasionalFace(context, values.transport);

    const work = async (keyChain: KeyChain): Promise<number> => {
      const identities = async (): Promise<Name[]> => (name ? [name] : enrolledIdentities(keyChain, enrolments));
      const signal = stopSignal(context);
      const options = {
        keyChain,
        face,
        ca,
        enrolments,
        validity,
        newKey: values["new-key"],
        clock: context.clock,
        signal,
      };
      if (name && !ca) await checkEnrolled(name, options);
      if (!values.watch) return renewAll(await identities(), { ...options, force: values.force }, context);
      if (values.force) await renewAll(await identities(), { ...options, force: true }, context);
      await watch(identities, options, context);
      return 0;
    };
    // A watcher must see the key chain that a later enrolment makes.
    return values.watch && !name ? withKeyChain(context, work) : withExistingKeyChain(context, work);
  },
});

async function checkEnrolled(name: Name, { keyChain, enrolments }: Omit<RenewOptions, "identity">): Promise<void> {
  if (await enrolments?.find(await (await keyChain.pib.identity(name)).defaultCertificate())) return;
  const advice = "run 'xsec enroll', or give its CA's certificate with --ca";
  throw new XsecError("NOT_ENROLLED", `the certificate of ${name.toString()} did not come from xsec enroll; ${advice}`);
}

/** One failure does not keep the others from being renewed. Gives the exit status. */
async function renewAll(
  identities: Name[],
  options: Omit<RenewOptions, "identity">,
  context: Context,
): Promise<number> {
  let status = 0;
  for (const identity of identities) {
    try {
      const certificate = await renew({ ...options, identity });
      if (certificate) announce(context, "renewed", certificate);
    } catch (error) {
      complain(context, `ERROR: cannot renew ${identity.toString()}`, error);
      status = 1;
      if (options.signal?.aborted) break;
    }
  }
  return status;
}
