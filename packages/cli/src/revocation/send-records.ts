import { sendRevocation } from "@x/ndncert";
import type { Certificate } from "@x/packet";
import type { RevocationRecord } from "@x/revocation";
import { XsecError } from "@x/tlv";
import type { Context } from "../context.js";
import { enrolmentsOf } from "../enrolment/client.js";
import { withFace } from "../network.js";

/** A certificate with the record that revokes it. */
export interface Revoked {
  readonly certificate: Certificate;
  readonly record: RevocationRecord;
}

/** Sends a record for each key to its CA: the one that is given, or else the one that the key chain enrolled at. */
export async function sendRecords(
  context: Context,
  revoked: readonly Revoked[],
  { ca: given, transport }: { readonly ca: Certificate | undefined; readonly transport: string | undefined },
): Promise<void> {
  const byKey = new Map<string, Revoked & { readonly ca: Certificate }>();
  for (const { certificate, record } of revoked) {
    const ca = given ?? (await enrolmentsOf(context)?.find(certificate))?.ca;
    const { keyLocator } = certificate.signatureInfo;
    // A key chain also holds self-signed certificates, of which no CA knows.
    if (!ca || !keyLocator || !ca.keyName.isPrefixOf(keyLocator)) continue;
    byKey.set(certificate.keyName.id + ca.keyName.id, { certificate, record, ca });
  }
  if (byKey.size === 0) {
    const problem = given ? `${given.keyName.toString()} did not issue it` : "its CA is not known; give it with --ca";
    throw new XsecError("NOT_ENROLLED", `the revocation was not sent: ${problem}`);
  }
  await withFace(context, { transport }, async (face) => {
    for (const { certificate, record, ca } of byKey.values()) {
      await sendRevocation(record, { face, ca, clock: context.clock });
      context.note(`the CA ${context.uri(ca.identity)} has revoked ${context.uri(certificate.keyName)}`);
    }
  });
}
