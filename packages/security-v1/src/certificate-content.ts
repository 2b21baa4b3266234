// SEQUENCE { validity, subject entries, SubjectPublicKeyInfo, extensions OPTIONAL }, in DER.
import * as asn1 from "asn1js";
import { quote, toBinaryString, toBytes } from "@x/base";
import type { ValidityPeriod } from "@x/packet";
import { formatValidityTime, parseValidityTime } from "@x/packet/internal";
import { SecurityV1Error, invalidArgument } from "./errors.js";

/** One fact about a certificate's subject, such as its name (2.5.4.41) or its organisation (2.5.4.10). */
export interface SubjectEntry {
  /** Dotted decimal. */
  readonly oid: string;
  /** Any text. */
  readonly value: string;
}

/** An X.509-style extension of a v1 certificate. */
export interface CertificateExtension {
  /** Dotted decimal. */
  readonly oid: string;
  /** A verifier that does not know a critical extension refuses the certificate. */
  readonly critical: boolean;
  /** The extension's own bytes. */
  readonly value: Uint8Array;
}

export interface CertificateContent {
  readonly validity: ValidityPeriod;
  readonly subject: readonly SubjectEntry[];
  readonly spki: Uint8Array;
  readonly extensions: readonly CertificateExtension[];
}

type Node = asn1.AsnType;

const UNIVERSAL = 1;
const Tag = { Boolean: 1, Octets: 4, Oid: 6, Utf8: 12, Printable: 19, Teletex: 20, Ia5: 22, Time: 24 } as const;
const TEXT_TAGS = [Tag.Printable, Tag.Utf8, Tag.Teletex, Tag.Ia5];

export function encodeContent({ validity, subject, spki, extensions }: CertificateContent): Uint8Array {
  const [start, end] = [formatValidityTime(validity.notBefore), formatValidityTime(validity.notAfter)];
  if (end < start) throw invalidArgument(`the validity period ends (${end}) before it starts (${start})`);
  const members = [
    sequence([start, end].map((time) => primitive(Tag.Time, toBytes(`${time.replace("T", "")}Z`)))),
    // Every v1 library writes and expects a PrintableString, whatever characters it holds.
    sequence(subject.map(({ oid, value }) => sequence([oidNode(oid), primitive(Tag.Printable, toBytes(value))]))),
    parse(spki),
  ];
  if (extensions.length > 0) members.push(sequence(extensions.map(extensionNode)));
  return new Uint8Array(sequence(members).toBER());
}

export function decodeContent(content: Uint8Array): CertificateContent {
  const [validity, subject, key, extensions] = membersOf(parse(content), "content", 3, 4);
  const [notBefore, notAfter] = membersOf(validity, "validity period", 2, 2).map(readTime);
  membersOf(key, "public key", 2, 2);
  return {
    validity: Object.freeze({ notBefore: notBefore!, notAfter: notAfter! }),
    subject: Object.freeze(membersOf(subject, "subject").map(readSubjectEntry)),
    spki: key!.valueBeforeDecodeView.slice(),
    extensions: Object.freeze(extensions ? membersOf(extensions, "extensions").map(readExtension) : []),
  };
}

function sequence(value: Node[]): Node {
  return new asn1.Sequence({ value });
}

function primitive(tagNumber: number, bytes: Uint8Array): Node {
  return new asn1.Primitive({ idBlock: { tagClass: UNIVERSAL, tagNumber }, valueHex: bytes as BufferSource });
}

function oidNode(oid: string): Node {
  if (!/^(?:[01]\.[1-3]?\d|2\.(?:0|[1-9]\d{0,13}))(?:\.(?:0|[1-9]\d{0,13}))*$/.test(oid)) {
    throw invalidArgument(`${quote(String(oid))} is not an object identifier, such as 2.5.4.41`);
  }
  return new asn1.ObjectIdentifier({ value: oid });
}

function extensionNode({ oid, critical, value }: CertificateExtension): Node {
  const flag = primitive(Tag.Boolean, Uint8Array.of(critical ? 0xff : 0));
  return sequence([oidNode(oid), flag, primitive(Tag.Octets, toBytes(value))]);
}

function parse(der: Uint8Array): Node {
  try {
    const { offset, result } = asn1.fromBER(der);
    if (offset === der.length) return result;
  } catch {
    // The library throws for some damage and reports the rest by its offset.
  }
  throw malformed("its content is not whole DER");
}

function membersOf(node: Node | undefined, what: string, least = 0, most = Infinity): Node[] {
  const members = node instanceof asn1.Sequence ? node.valueBlock.value : undefined;
  if (members && members.length >= least && members.length <= most) return members;
  throw malformed(`its ${what} is not a SEQUENCE of the expected members`);
}

/** The bytes as they arrived: the library's own reading of text and times is too forgiving. */
function bytesOf(node: Node | undefined, what: string, ...tags: number[]): Uint8Array {
  const id = node?.idBlock;
  if (!node || id?.tagClass !== UNIVERSAL || id.isConstructed || !tags.includes(id.tagNumber)) {
    throw malformed(`${what} has the wrong ASN.1 type`);
  }
  return node.valueBeforeDecodeView.subarray(id.blockLength + node.lenBlock.blockLength);
}

function readTime(node: Node): number {
  const text = toBinaryString(bytesOf(node, "a time", Tag.Time));
  // ndn-cpp adds a fraction of a second, which ndn-js passes over.
  const time = /^\d{14}(?:[.,]\d{1,9})?Z$/.test(text)
    ? parseValidityTime(`${text.slice(0, 8)}T${text.slice(8, 14)}`)
    : undefined;
  if (time === undefined) throw malformed(`${quote(text)} is not a time as YYYYMMDDhhmmssZ`);
  return time;
}

function readOid(node: Node | undefined): string {
  const last = bytesOf(node, "an object identifier", Tag.Oid).at(-1);
  if (last === undefined || last >= 0x80) throw malformed("an object identifier is cut short");
  return (node as asn1.ObjectIdentifier).getValue();
}

function readSubjectEntry(node: Node): SubjectEntry {
  const [oid, value] = membersOf(node, "subject entry", 2, 2);
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytesOf(value, "a subject entry", ...TEXT_TAGS));
  return Object.freeze({ oid: readOid(oid), value: text });
}

function readExtension(node: Node): CertificateExtension {
  const [oid, flag, value] = membersOf(node, "extension", 3, 3);
  const critical = bytesOf(flag, "an extension's flag", Tag.Boolean);
  if (critical.length !== 1) throw malformed("an extension's flag is not one byte");
  const bytes = bytesOf(value, "an extension's value", Tag.Octets).slice();
  return Object.freeze({ oid: readOid(oid), critical: critical[0] !== 0, value: bytes });
}

function malformed(reason: string): SecurityV1Error {
  return new SecurityV1Error("MALFORMED_CERT", reason);
}
