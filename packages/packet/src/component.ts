import { equalBytes, fromHex, plainBytes, quote, toBytes, toHex } from "@x/base";
import { decodeInteger, encodeInteger, encodeTlv } from "@x/tlv";
import { isIntegerSize } from "@x/tlv/internal";
import { INSPECT, TT } from "./constants.js";
import { PacketError } from "./errors.js";
import { OWN_COPY, refuseSecondCopy } from "./second-copy.js";

/** A string is one component in URI form, such as `a%20b` or `v=3`. Bytes are the value of a generic component. */
export type ComponentLike = Component | string | Uint8Array;

const PREFIXES: readonly (readonly [number, string])[] = [
  [TT.ImplicitDigest, "sha256digest"],
  [TT.ParametersDigest, "params-sha256"],
  [TT.Segment, "seg"],
  [TT.ByteOffset, "off"],
  [TT.Version, "v"],
  [TT.Timestamp, "t"],
  [TT.Sequence, "seq"],
];
const DOT = 0x2e;
const PERCENT = 0x25;

/** One component of a name. */
export class Component {
  /** The TLV type, from 1 to 65535. A generic component has 8. */
  readonly type: number;
  /** The bytes, without type and length. */
  readonly value: Uint8Array;

  /** Borrows `value`. */
  constructor(type: number, value: Uint8Array) {
    this.type = type;
    this.value = plainBytes(value);
    checkComponent(type, value.length);
  }

  /** Takes a component, its URI form, or the bytes of a generic one. */
  static from(input: ComponentLike): Component {
    if (input instanceof Component) return input;
    if (typeof input === "string") return parseUri(input);
    if (!ArrayBuffer.isView(input)) refuseSecondCopy(input);
    return new Component(TT.Generic, input);
  }

  /** A generic component that holds exactly this text as UTF-8. Use it for text that comes from users. */
  static text(text: string): Component {
    return new Component(TT.Generic, toBytes(text));
  }

  /** A component of this type that holds a NonNegativeInteger. */
  static number(type: number, n: number | bigint): Component {
    return new Component(type, encodeInteger(n));
  }

  /** A version component, `v=N`. */
  static version(n: number | bigint): Component {
    return Component.number(TT.Version, n);
  }

  /** A segment number, `seg=N`. */
  static segment(n: number | bigint): Component {
    return Component.number(TT.Segment, n);
  }

  /** The component as a whole TLV. */
  get wire(): Uint8Array {
    return encodeTlv(this.type, this.value);
  }

  /** The value as a NonNegativeInteger, or undefined if its size is not that of one. */
  toBigInt(): bigint | undefined {
    return isIntegerSize(this.value.length) ? decodeInteger(this.value) : undefined;
  }

  /** Whether both type and value are the same. */
  equals(other: ComponentLike): boolean {
    const { type, value } = Component.from(other);
    return this.type === type && equalBytes(this.value, value);
  }

  /** The URI form that ndnsec prints, such as `a` or `v=3`. */
  toString(): string {
    if (this.type === TT.Generic) return escape(this.value);
    const prefix = PREFIXES.find(([type]) => type === this.type)?.[1];
    const value = prefix && (isDigestType(this.type) ? toHex(this.value) : this.toBigInt());
    return value === undefined ? this.toCanonicalUri() : `${prefix}=${value}`;
  }

  /** The URI form with the type as a number, such as `8=a` or `54=%03`. */
  toCanonicalUri(): string {
    return `${this.type}=${escape(this.value)}`;
  }

  /** @internal */
  [OWN_COPY](): void {}

  /** @internal */
  [INSPECT](): string {
    return `Component(${this.toString()})`;
  }
}

function isDigestType(type: number): boolean {
  return type === TT.ImplicitDigest || type === TT.ParametersDigest;
}

/** Throws unless a component may have this type and length. */
export function checkComponent(type: number, length: number): void {
  if (type === 0 || type !== (type & 0xffff)) throw malformed(`a component's type must be 1 to 65535, not ${type}`);
  if (isDigestType(type) && length !== 32) throw malformed(`a digest component has 32 bytes, not ${length}`);
}

function parseUri(uri: string): Component {
  if (uri.includes("/")) throw malformed(`${quote(uri)} is not one component; write a slash inside one as %2F`);
  const equals = uri.indexOf("=");
  if (equals < 0) return new Component(TT.Generic, unescape(uri));

  const [prefix, text] = [uri.slice(0, equals), uri.slice(equals + 1)];
  if (/^[1-9]\d*$/.test(prefix)) return new Component(Number(prefix), unescape(text));
  const type = PREFIXES.find(([, known]) => known === prefix)?.[0];
  if (type === undefined) throw malformed(`${quote(prefix)} is not a component type; write a plain = as %3D`);
  if (isDigestType(type)) {
    if (!/^[0-9a-f]{64}$/i.test(text)) throw malformed(`${prefix}= needs 64 hexadecimal digits`);
    return new Component(type, fromHex(text));
  }
  if (!/^(?:0|[1-9]\d{0,19})$/.test(text) || BigInt(text) >= 2n ** 64n) {
    throw malformed(`${prefix}= needs a whole number from 0 to 2^64 - 1, not ${quote(text)}`);
  }
  return Component.number(type, BigInt(text));
}

/** Whether a URI holds this character without an escape. */
export function isUnreserved(code: number): boolean {
  const letter = code | 0x20;
  return (
    (letter >= 0x61 && letter <= 0x7a) ||
    (code >= 0x30 && code <= 0x39) ||
    code === 0x2d ||
    code === DOT ||
    code === 0x5f ||
    code === 0x7e
  );
}

function escape(value: Uint8Array): string {
  let text = value.every((byte) => byte === DOT) ? "..." : "";
  for (const byte of value) {
    text += isUnreserved(byte) ? String.fromCharCode(byte) : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  }
  return text;
}

function unescape(text: string): Uint8Array {
  const bytes = toBytes(text);
  let size = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== PERCENT || at + 2 >= bytes.length) {
      bytes[size++] = bytes[at]!;
      continue;
    }
    // As in ndn-cxx, a % that starts no escape stands for itself, and so do the two characters after it.
    const digits = String.fromCharCode(bytes[at + 1]!, bytes[at + 2]!);
    const meant = /^[0-9a-f]{2}$/i.test(digits) ? [parseInt(digits, 16)] : bytes.slice(at, at + 3);
    bytes.set(meant, size);
    size += meant.length;
    at += 2;
  }
  const value = bytes.subarray(0, size);
  if (!value.every((byte) => byte === DOT)) return value;
  if (size < 3) throw malformed(`${quote(text)} is not a component; add three periods to one that has only periods`);
  return value.subarray(3);
}

function malformed(message: string): PacketError {
  return new PacketError("MALFORMED_NAME", message);
}
