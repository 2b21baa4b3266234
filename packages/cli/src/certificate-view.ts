import type { KeyAlgorithm } from "@x/crypto";
import { SignatureType, type Certificate, type SignatureInfo } from "@x/packet";
import { escapeControls, toBase64, toBase64Lines, toHex } from "@x/tlv/internal";

const KEY_TYPES = { ecdsa: "EC", rsa: "RSA", ed25519: "Ed25519" } as const;
const SIGNATURE_TYPES: Readonly<Record<number, string>> = {
  [SignatureType.Digest]: "DigestSha256",
  [SignatureType.Rsa]: "SignatureSha256WithRsa",
  [SignatureType.Ecdsa]: "SignatureSha256WithEcdsa",
  [SignatureType.Hmac]: "SignatureHmacWithSha256",
  [SignatureType.Ed25519]: "SignatureEd25519",
  200: "NullSignature",
};
const SHOWN_DIGEST_SIZE = 8;

/** The lines of `ndnsec cert-dump -p`. */
export function certificateLines(certificate: Certificate): string[] {
  const { name, content, validity, signatureInfo } = certificate;
  const algorithm = algorithmOf(certificate);
  const description = Object.entries(certificate.description)
    .sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
    .map(([key, value]) => escapeControls(`${key}: ${value}`));
  const locator = locatorOf(signatureInfo);
  return [
    ...section("Certificate Name", [name.toString()]),
    ...section("Additional Description", description),
    ...section("Public Key", [
      `Key Type: ${algorithm ? `${algorithm.bits}-bit ${KEY_TYPES[algorithm.type]}` : `Unknown (${content.length} bytes)`}`,
      ...toBase64Lines(content).split("\n").slice(0, -1),
    ]),
    ...section("Validity", [
      `Not Before: ${isoTime(validity.notBefore).slice(0, -1)}`,
      `Not After: ${isoTime(validity.notAfter).slice(0, -1)}`,
    ]),
    ...section("Signature Information", [
      `Signature Type: ${signatureTypeOf(signatureInfo)}`,
      ...(locator ? [`Key Locator: ${locator}`] : []),
      ...(isSelfSigned(certificate) ? ["Self-Signed: yes"] : []),
    ]),
  ];
}

export function certificateJson(certificate: Certificate): object {
  const { name, identity, keyName, validity, signatureInfo, description } = certificate;
  return {
    name,
    identity,
    keyName,
    algorithm: algorithmOf(certificate),
    publicKey: toBase64(certificate.content),
    notBefore: isoTime(validity.notBefore),
    notAfter: isoTime(validity.notAfter),
    signatureType: signatureTypeOf(signatureInfo),
    keyLocator: signatureInfo.keyLocator,
    isSelfSigned: isSelfSigned(certificate),
    description,
    wire: toBase64(certificate.wire),
  };
}

/** To the second, in UTC. */
export function isoTime(time: number): string {
  return new Date(time).toISOString().replace(/\.\d+/, "");
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`${title}:`, ...lines.map((line) => `  ${line}`)];
}

function algorithmOf(certificate: Certificate): KeyAlgorithm | undefined {
  try {
    return certificate.publicKey.algorithm;
  } catch {
    return undefined;
  }
}

function signatureTypeOf({ type }: SignatureInfo): string {
  return SIGNATURE_TYPES[type] ?? `Unknown(${type})`;
}

function locatorOf({ keyLocator, keyDigest }: SignatureInfo): string | undefined {
  if (!keyDigest) return keyLocator && `Name=${keyLocator.toString()}`;
  const start = toHex(keyDigest.subarray(0, SHOWN_DIGEST_SIZE)).toUpperCase();
  return `KeyDigest=${start}${keyDigest.length > SHOWN_DIGEST_SIZE ? "..." : ""}`;
}

function isSelfSigned({ signatureInfo, keyName }: Certificate): boolean {
  return signatureInfo.keyLocator?.equals(keyName) ?? false;
}
