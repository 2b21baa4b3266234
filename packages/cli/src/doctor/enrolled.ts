import { messageOf } from "@x/base";
import { isDue } from "@x/ndncert";
import type { Context } from "../context.js";
import { enrolmentsOf } from "../enrolment/client.js";
import { xsec, type Finding } from "./finding.js";
import type { Held } from "./held-certificates.js";

/** What `xsec enroll` obtained is renewed at its certificate authority, so its findings differ. Others pass unchanged. */
export async function amendIfEnrolled(finding: Finding, one: Held, context: Context): Promise<Finding | undefined> {
  const { certificate } = one;
  try {
    if (!(await enrolmentsOf(context)?.find(certificate))) return finding;
  } catch (error) {
    return { ...finding, message: `${finding.message}. Its enrolment cannot be read: ${messageOf(error)}` };
  }
  // A renewal keeps the earlier certificates and keys, for the packets that name them.
  if (!one.isDefault || !one.owner.isDefault) return undefined;

  const now = context.clock.now();
  const { identity } = certificate;
  if (finding.code === "CERT_EXPIRING") {
    // One that lasts a fortnight is always within 30 days of its end.
    return isDue(certificate, now) ? { ...finding, fix: xsec(context, "renew", identity) } : undefined;
  }
  // A renewal proves itself with a valid certificate.
  const command = certificate.isValidAt(now) ? ["renew", "--force"] : ["enroll", "--ca", "CA.cert"];
  return finding.code === "CERT_NOT_YET_VALID" ? finding : { ...finding, fix: xsec(context, ...command, identity) };
}
