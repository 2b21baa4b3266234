import type { Certificate } from "@x/packet";
import { verifyPacket } from "@x/validator";
import { isoTime } from "../certificate-view.js";
import type { Context } from "../context.js";
import type { Finding } from "./finding.js";
import type { Held, HeldCertificates } from "./held-certificates.js";

const SOON = 30 * 86_400_000;

/** What is wrong with a certificate. */
export type Fault = Pick<Finding, "code" | "message">;

/** Whether the certificate is outside its validity period, or near the end of it. */
export function datesFault({ signatureInfo: { validity } }: Certificate, now: number): Fault | undefined {
  if (!validity) return { code: "CERT_EXPIRED", message: "it has no validity period, so it is never valid" };
  const { notBefore, notAfter } = validity;
  if (notAfter < now) return { code: "CERT_EXPIRED", message: `it expired at ${isoTime(notAfter)}` };
  if (now < notBefore) return { code: "CERT_NOT_YET_VALID", message: `it is not valid before ${isoTime(notBefore)}` };
  if (notAfter - now > SOON) return undefined;
  return { code: "CERT_EXPIRING", message: `it expires soon, at ${isoTime(notAfter)}` };
}

/** The worst fault among the certificate's issuers, as far as the key chain holds them. */
export async function chainFault(start: Held, held: HeldCertificates, context: Context): Promise<Fault | undefined> {
  const { issuers, missing, isLoop } = held.chainOf(start);
  let expiring: Fault | undefined;
  for (const [index, { certificate }] of issuers.entries()) {
    const needs = `its chain needs ${context.uri(certificate.name)}`;
    const signed = (issuers[index - 1] ?? start).certificate;
    if (!(await verifyPacket(signed, certificate))) {
      return { code: "CHAIN_BROKEN", message: `${needs}, but that key did not sign ${context.uri(signed.name)}` };
    }
    const fault = datesFault(certificate, context.clock.now());
    if (!fault) continue;
    const message = `${needs}, and ${fault.message.replace(/^it/, "that")}`;
    if (fault.code !== "CERT_EXPIRING") return { code: "CHAIN_BROKEN", message };
    expiring ??= { code: "CHAIN_EXPIRING", message };
  }
  if (isLoop) return { code: "CHAIN_BROKEN", message: "its chain runs in a circle, and reaches no self-signed root" };
  if (expiring || !missing) return expiring;
  const message = `its chain needs ${context.uri(missing)}, which the key chain lacks though it has that key`;
  return { code: "CHAIN_INCOMPLETE", message };
}
