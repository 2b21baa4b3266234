import { escapeControls } from "@x/base";
import type { Certificate } from "@x/packet";
import type { KeyNode } from "@x/pib";
import type { Context } from "../context.js";
import { xsec } from "./finding.js";
import { issuerKeyOf, type Held } from "./held-certificates.js";
import type { Store } from "./store.js";

/** How to get a key a new certificate: the whole round if the issuer's key is at hand, and else its first step. */
export function renewal({ key }: KeyNode, old: Held | undefined, { tree }: Store, context: Context): string {
  const request = xsec(context, "sign-req", "-k", key.name);
  const issuerKey = old && issuerKeyOf(old.certificate)?.id;
  // Renewing a spare certificate, such as the self-signed one, must not displace the one in use.
  const place = old && !old.isDefault ? "-N" : "-K";
  const issuer = tree.find(({ keys }) => keys.some((own) => own.isDefault && own.key.name.id === issuerKey));
  if (!old || !issuer) {
    return `${request} > request.cert # have it signed, then: ${xsec(context, "cert-install", place, "ISSUED.cert")}`;
  }
  const issuerId = `--issuer-id=${context.uri(old.certificate.issuerId)}`;
  const issue = xsec(context, "cert-gen", "-s", issuer.identity.name, issuerId, ...infoOptions(old.certificate));
  return `${request} | ${issue} | ${xsec(context, "cert-install", place)}`;
}

/** Whether the certificate has a description entry or a custom element that `renewal` does not carry over. */
export function losesFields(certificate: Certificate): boolean {
  const entries = Object.keys(certificate.description).length;
  const customElements = certificate.signatureInfo.extensions.length - (entries > 0 ? 1 : 0);
  return customElements > 0 || infoOptions(certificate).length < entries;
}

/** `--info` ends a key at the first space, and a fix is printed with its control characters escaped. */
function infoOptions({ description }: Certificate): string[] {
  return Object.entries(description)
    .filter(([key, value]) => !key.includes(" ") && escapeControls(key + value) === key + value)
    .map(([key, value]) => `--info=${key} ${value}`);
}
