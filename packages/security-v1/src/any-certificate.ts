import { Certificate, ContentType, Data, type Name, type Packet } from "@x/packet";
import { IdentityCertificate } from "./identity-certificate.js";
import { keyOfCertificateName, signerOf } from "./names.js";

/** A certificate of either generation. A PolicyManager works with both. */
export type AnyCertificate = IdentityCertificate | Certificate;

/** The name decides the generation, as it does for a KeyLocator. */
export function toCertificate(data: Data): AnyCertificate {
  return keyOfCertificateName(data.name) ? IdentityCertificate.from(data) : Certificate.from(data);
}

/** Whether a packet presents itself as a certificate, be it well formed or not. */
export function claimsToCertify(packet: Packet): packet is Data {
  if (!(packet instanceof Data) || packet.contentType !== ContentType.Key) return false;
  return keyOfCertificateName(packet.name) !== undefined || packet.name.at(-4)?.equals("KEY") === true;
}

/** A matching prefix is not enough: the certificates of other identities can lie under a KeyLocator. */
export function isNamedBy(keyLocator: Name, certificate: AnyCertificate): boolean {
  if (!keyLocator.isPrefixOf(certificate.name)) return false;
  const signer = signerOf(keyLocator);
  return (
    signer !== undefined && signer.keyName.equals(certificate.keyName) && signer.identity.equals(certificate.identity)
  );
}
