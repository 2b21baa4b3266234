import * as asn1 from "asn1js";
import { fromHex, toHex } from "@x/base";
import { CryptoError } from "./errors.js";

export type Node = asn1.AsnType;

const MAX_KEY_SIZE = 16 * 1024;

export function malformedKey(reason: string): CryptoError {
  return new CryptoError("MALFORMED_KEY", `the private key is damaged or in an unknown format: ${reason}`);
}

export function parseDer(der: Uint8Array): Node {
  if (der.length > MAX_KEY_SIZE) {
    throw new CryptoError("LIMIT_EXCEEDED", `a private key may have ${MAX_KEY_SIZE} bytes, not ${der.length}`);
  }
  try {
    const { offset, result } = asn1.fromBER(der);
    if (offset === der.length) return result;
  } catch {
    // The library throws for some damage and reports the rest by its offset.
  }
  throw malformedKey("it is not whole DER");
}

export function membersOf(node: Node | undefined): (Node | undefined)[] {
  if (!(node instanceof asn1.Constructed)) throw malformedKey("expected a SEQUENCE");
  return node.valueBlock.value;
}

export function octetsOf(node: Node | undefined): Uint8Array {
  if (!(node instanceof asn1.OctetString)) throw malformedKey("expected an OCTET STRING");
  return node.valueBlock.valueHexView;
}

export function integerOf(node: Node | undefined): bigint {
  if (!(node instanceof asn1.Integer) || node.valueBlock.valueHexView.length === 0) {
    throw malformedKey("expected an INTEGER");
  }
  return BigInt(`0x${toHex(node.valueBlock.valueHexView)}`);
}

/** The element as it was encoded, in hex: the form in which this package keeps object identifiers. */
export function hexOf(node: Node | undefined): string {
  return node ? toHex(node.valueBeforeDecodeView) : "";
}

export const fromHexDer = (hex: string): Node => parseDer(fromHex(hex));
export const sequence = (...value: Node[]): Node => new asn1.Sequence({ value });
export const octets = (bytes: Uint8Array): Node => new asn1.OctetString({ valueHex: bytes as BufferSource });
export const integer = (value: number): Node => new asn1.Integer({ value });
export const tagged = (tagNumber: number, node: Node): Node =>
  new asn1.Constructed({ idBlock: { tagClass: 3, tagNumber }, value: [node] });
export const isTagged = (node: Node | undefined, tagNumber: number): boolean =>
  node?.idBlock.tagClass === 3 && node.idBlock.tagNumber === tagNumber;
export const isInteger = (node: Node | undefined): boolean => node instanceof asn1.Integer;
export const isOctets = (node: Node | undefined): boolean => node instanceof asn1.OctetString;
export const encodeDer = (node: Node): Uint8Array => new Uint8Array(node.toBER());
