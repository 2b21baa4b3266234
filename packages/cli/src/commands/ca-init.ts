import { existsSync } from "node:fs";
import path from "node:path";
import { createDurably, replaceDurably } from "@x/base/node";
import type { KeyChain } from "@x/keychain";
import { enroll, pinChallenge } from "@x/ndncert";
import { parseCaConfig } from "@x/ndncert/ca";
import { Certificate, type Name } from "@x/packet";
import { XsecError } from "@x/tlv";
import { asUsage, nameArgument } from "../arguments.js";
import { defineCommand, type Values } from "../command.js";
import type { Context } from "../context.js";
import { DIR_OPTION, caFolder, openStore } from "../enrolment/ca-folder.js";
import { enrolmentsOf, occasionalFace, stopSignal } from "../enrolment/client.js";
import { withDeferredKeyChain } from "../enrolment/deferred-pib.js";
import { durationArgument } from "../enrolment/duration.js";
import { TYPE_OPTION, keyParamsArgument } from "../enrolment/key-type.js";
import { UsageError } from "../errors.js";
import { readInput } from "../input.js";
import { TRANSPORT_OPTION } from "../network.js";
import { PROTECT_OPTION, protection } from "../protection.js";

const OPTIONS = {
  ...DIR_OPTION,
  name: { value: "NAME", help: "the CA's identity; its key is taken from your key chain, or made there, not in DIR" },
  ...TYPE_OPTION,
  ...PROTECT_OPTION,
  "max-validity": { value: "DURATION", help: "the longest life of a certificate; default 15d" },
  store: { value: "URL", help: "a postgres:// URL, for replicas; default the file DIR/ca.db" },
  smtp: { value: "URL", help: "offer the email challenge, through this smtp:// or smtps:// server" },
  "mail-from": { value: "ADDRESS", help: "the sender of its mails" },
  parent: { value: "FILE", help: "enrol at the CA of this certificate, and be its child" },
  code: { value: "CODE", help: "the parent's invitation for NAME" },
  ...TRANSPORT_OPTION,
} as const;

/** `xsec ca init` */
export const command = defineCommand({
  usage: "[--dir DIR] [--max-validity DURATION] [--smtp URL --mail-from ADDRESS] [--parent FILE --code CODE] NAME",
  examples: ["xsec ca init /example > ca.cert", "xsec ca init /example/lab --parent ca.cert --code $CODE > lab.cert"],
  options: OPTIONS,
  operand: "name",
  async run(values, context) {
    const name = nameArgument(values.name, "the CA's name");
    const folder = caFolder(context, values.dir);
    const file = path.join(folder, "ca.conf");
    const settings = settingsOf(name, values, context);
    asUsage(() => parseCaConfig(JSON.stringify(settings)));
    const makeKey = await keyMaker(name, values, context);
    if (existsSync(file)) throw new XsecError("CA_EXISTS", `${file} exists already; give another --dir for a new CA`);

    const work = async (keyChain: KeyChain): Promise<Certificate> => {
      await (await openStore(folder, settings.store)).close();
      return makeKey(keyChain);
    };
    const certificate = await withDeferredKeyChain(context, work, await protection(context, values));
    await replaceDurably(path.join(folder, "ca.cert"), certificate.toText());
    // Last, so that a run that was cut short can simply be repeated. It may hold passwords.
    const config = { ...settings, "ca-key": certificate.keyName.toString() };
    await createDurably(file, `${JSON.stringify(config, undefined, 2)}\n`, 0o600);
    context.print(certificate.toText());
  },
});

function settingsOf(name: Name, values: Values<typeof OPTIONS>, { locators }: Context): { store: string } {
  if ((values.smtp === undefined) !== (values["mail-from"] === undefined)) {
    throw new UsageError("give --smtp and --mail-from together");
  }
  const hasEmail = values.smtp !== undefined;
  const settings = {
    "ca-prefix": name.toString(),
    "ca-info": `The certificate authority of ${name.toString()}`,
    "max-validity-period": durationArgument(values["max-validity"] ?? "15d", "--max-validity")! / 1000,
    "probe-parameters": [{ "probe-parameter-key": hasEmail ? "email" : "name" }],
    "name-assignment": hasEmail ? { email: "/" } : { name: "" },
    "supported-challenges": ["pin", ...(hasEmail ? ["email"] : []), "possession"].map((challenge) => ({ challenge })),
    "smtp-url": values.smtp,
    "mail-from": values["mail-from"],
    store: values.store || "ca.db",
    pib: locators.pib,
    tpm: locators.tpm,
  };
  return settings;
}

/** Reads what is needed, and gives the function that gets the CA its certificate. */
async function keyMaker(
  identity: Name,
  values: Values<typeof OPTIONS>,
  context: Context,
): Promise<(keyChain: KeyChain) => Promise<Certificate>> {
  const keyParams = keyParamsArgument(values.type);
  if ((values.parent === undefined) !== (values.code === undefined))
    throw new UsageError("give --parent and --code together");
  if (values.parent === undefined) {
    return async (keyChain) => (await keyChain.createIdentity(identity, keyParams)).defaultCertificate();
  }
  const ca = await readInput(context, values.parent, (content) => Certificate.parse(content));
  const face = occasionalFace(context, values.transport);
  const request = { face, ca, identity, keyParams, challenge: pinChallenge(values.code!), clock: context.clock };
  return async (keyChain) =>
    (await enroll({ ...request, keyChain, enrolments: enrolmentsOf(context), signal: stopSignal(context) }))
      .certificate;
}
