import { escapeControls, toBase64, toBase64Lines, toHex } from "@x/base";
import type { KeyAlgorithm } from "@x/crypto";
import { Certificate, SignatureType, type SignatureInfo } from "@x/packet";
import type { AnyCertificate, IdentityCertificate } from "@x/security-v1";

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
export function certificateLines(certificate: AnyCertificate): string[] {
  const { name, validity, signatureInfo } = certificate;
  const content = spkiOf(certificate);
  const algorithm = algorithmOf(certificate);
  const description = Object.entries(descriptionOf(certificate))
    .sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
    .map(([key, value]) => escapeControls(`${key}: ${value}`));
  const locator = locatorOf(signatureInfo);
  return [
    ...section("Certificate Name", [name.toString()]),
    ...section("Additional Description", description),
    ...(certificate instanceof Certificate ? [] : v1Lines(certificate)),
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

export function certificateJson(certificate: AnyCertificate): object {
  const { name, identity, keyName, validity, signatureInfo } = certificate;
  return {
    name,
    identity,
    keyName,
    algorithm: algorithmOf(certificate),
    publicKey: toBase64(spkiOf(certificate)),
    notBefore: isoTime(validity.notBefore),
    notAfter: isoTime(validity.notAfter),
    signatureType: signatureTypeOf(signatureInfo),
    keyLocator: signatureInfo.keyLocator,
    isSelfSigned: isSelfSigned(certificate),
    description: descriptionOf(certificate),
    ...(certificate instanceof Certificate ? {} : { v1: v1Json(certificate) }),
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

function v1Lines({ subject, extensions }: IdentityCertificate): string[] {
  return [
    ...section("Format", ["Security v1"]),
    ...section(
      "Subject Description",
      subject.map(({ oid, value }) => escapeControls(`${oid}: ${value}`)),
    ),
    ...section(
      "Extensions",
      extensions.map(({ oid, critical, value }) => `${oid}${critical ? " (critical)" : ""}: ${toHex(value)}`),
    ),
  ];
}

function v1Json({ subject, extensions }: IdentityCertificate): object {
  return { subject, extensions: extensions.map((extension) => ({ ...extension, value: toBase64(extension.value) })) };
}

function spkiOf(certificate: AnyCertificate): Uint8Array {
  return certificate instanceof Certificate ? certificate.content : certificate.spki;
}

function descriptionOf(certificate: AnyCertificate): Certificate["description"] {
  return certificate instanceof Certificate ? certificate.description : {};
}

function algorithmOf(certificate: AnyCertificate): KeyAlgorithm | undefined {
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

function isSelfSigned(certificate: AnyCertificate): boolean {
  if (!(certificate instanceof Certificate)) return certificate.isSelfSigned;
  return certificate.signatureInfo.keyLocator?.equals(certificate.keyName) ?? false;
}
