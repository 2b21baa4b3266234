import type { KeyChain } from "@x/keychain";
import { keepRenewed, type RenewingSigner } from "@x/ndncert";
import { CertificateAuthority } from "@x/ndncert/ca";
import type { Certificate, Face } from "@x/packet";
import { XsecError } from "@x/tlv";
import { isoTime } from "../certificate-view.js";
import { defineCommand } from "../command.js";
import type { Context } from "../context.js";
import { CA_OPTIONS, withCaKeyChain, withCaStore } from "../enrolment/ca-folder.js";
import { announce, complain, enrolmentsOf } from "../enrolment/client.js";
import { TRANSPORT_OPTION, withFace } from "../network.js";
import { signerArgument } from "../signer-argument.js";

/** `xsec ca serve` */
export const command = defineCommand({
  usage: "[--dir DIR] [--config FILE] [--transport URI] [--signer SIGNER]",
  examples: ["xsec ca serve", "xsec ca serve --config /usr/local/etc/ndncert/ca.conf"],
  options: {
    ...CA_OPTIONS,
    ...TRANSPORT_OPTION,
    signer: { short: "s", value: "SIGNER", help: "who signs the registration commands; default a digest" },
  },
  async run(values, given) {
    const registrar = values.signer === undefined ? undefined : signerArgument(values.signer);
    await withCaStore(given, values, (store, config) =>
      withCaKeyChain(given, config, async (keyChain, context) => {
        const onError = (error: Error): void => complain(context, "WARNING", error);
        const ca = await CertificateAuthority.open({
          ...config.options,
          keyChain,
          store,
          clock: context.clock,
          onError,
        });
        const certificate = checkValid(await ca.certificate(), context);
        const signer = registrar && (await keyChain.signer(registrar));
        await withFace(context, { transport: values.transport, signer }, async (face) => {
          await ca.serve(face);
          const renewal = await renewAtParent(certificate, keyChain, face, context);
          for (const warning of config.warnings) context.note(`WARNING: ${warning}`);
          // Before the line, since whoever waits for it may send the signal at once.
          const stopped = context.host.untilStopped();
          context.printLines([`serving ${context.uri(ca.name.append("CA"))}`]);
          await stopped;
          await renewal?.close();
        });
      }),
    );
  },
});

function checkValid(certificate: Certificate, { clock }: Context): Certificate {
  if (certificate.isValidAt(clock.now())) return certificate;
  const { notBefore, notAfter } = certificate.validity;
  const period = `is valid from ${isoTime(notBefore)} to ${isoTime(notAfter)}, and it is now ${isoTime(clock.now())}`;
  const advice = "check the clock, or get the CA's key a new certificate";
  throw new XsecError("EXPIRED_CERT", `the CA's certificate ${period}; ${advice}`);
}

/** A CA that enrolled at another keeps its own certificate renewed. */
async function renewAtParent(
  certificate: Certificate,
  keyChain: KeyChain,
  face: Face,
  context: Context,
): Promise<RenewingSigner | undefined> {
  const enrolments = enrolmentsOf(context);
  if (!(await enrolments?.find(certificate))) return undefined;
  return keepRenewed({
    keyChain,
    face,
    enrolments,
    identity: certificate.identity,
    // Its members trust this key, whichever becomes the identity's default.
    key: certificate.keyName,
    clock: context.clock,
    onRenewed: (renewed) => announce(context, "renewed", renewed),
    onError: (error) => complain(context, "WARNING: cannot renew the CA's own certificate yet", error),
  });
}
