import { escapeControls, toBase64, toBase64Lines, toHex } from "@x/base";
import type { KeyAlgorithm } from "@x/crypto";
import { Certificate, SignatureType, type SignatureInfo, type ValidityPeriod } from "@x/packet";
import type { AnyCertificate, IdentityCertificate } from "@x/security-v1";
import type { Context } from "./context.js";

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
export function certificateLines(certificate: AnyCertificate, context: Context): string[] {
  const { name, signatureInfo } = certificate;
  const validity = periodOf(certificate);
  const content = spkiOf(certificate);
  const algorithm = algorithmOf(certificate);
  const description = Object.entries(descriptionOf(certificate))
    .sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
    .map(([key, value]) => escapeControls(`${key}: ${value}`));
  const locator = locatorOf(signatureInfo, context);
  return [
    ...section("Certificate Name", [context.uri(name)]),
    ...section("Additional Description", description),
    ...(certificate instanceof Certificate ? [] : v1Lines(certificate)),
    ...section("Public Key", [
      `Key Type: ${algorithm ? `${algorithm.bits}-bit ${KEY_TYPES[algorithm.type]}` : `Unknown (${content.length} bytes)`}`,
      ...toBase64Lines(content).split("\n").slice(0, -1),
    ]),
    ...section(
      "Validity",
      validity
        ? [
            `Not Before: ${isoTime(validity.notBefore).slice(0, -1)}`,
            `Not After: ${isoTime(validity.notAfter).slice(0, -1)}`,
          ]
        : [],
    ),
    ...section("Signature Information", [
      `Signature Type: ${signatureTypeOf(signatureInfo)}`,
      ...(locator ? [`Key Locator: ${locator}`] : []),
      ...(isSelfSigned(certificate) ? ["Self-Signed: yes"] : []),
    ]),
  ];
}

/** The fields of `cert-dump --json`. */
export function certificateJson(certificate: AnyCertificate): object {
  const { name, identity, keyName, signatureInfo } = certificate;
  const validity = periodOf(certificate);
  return {
    name,
    identity,
    keyName,
    algorithm: algorithmOf(certificate),
    publicKey: toBase64(spkiOf(certificate)),
    notBefore: validity && isoTime(validity.notBefore),
    notAfter: validity && isoTime(validity.notAfter),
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

/** A heading with its lines indented, or nothing if there are none. */
export function section(title: string, lines: readonly string[]): string[] {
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

/** Undefined for a certificate that has none, as PyNDN made them. */
function periodOf(certificate: AnyCertificate): ValidityPeriod | undefined {
  return certificate instanceof Certificate ? certificate.signatureInfo.validity : certificate.validity;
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

/** The name that ndn-cxx gives the signature's type. */
export function signatureTypeOf({ type }: SignatureInfo): string {
  return SIGNATURE_TYPES[type] ?? `Unknown(${type})`;
}

/** The KeyLocator as ndn-cxx prints it. */
export function locatorOf({ keyLocator, keyDigest }: SignatureInfo, context: Context): string | undefined {
  if (!keyDigest) return keyLocator && `Name=${context.uri(keyLocator)}`;
  const start = toHex(keyDigest.subarray(0, SHOWN_DIGEST_SIZE)).toUpperCase();
  return `KeyDigest=${start}${keyDigest.length > SHOWN_DIGEST_SIZE ? "..." : ""}`;
}

function isSelfSigned(certificate: AnyCertificate): boolean {
  if (!(certificate instanceof Certificate)) return certificate.isSelfSigned;
  return certificate.signatureInfo.keyLocator?.equals(certificate.keyName) ?? false;
}
