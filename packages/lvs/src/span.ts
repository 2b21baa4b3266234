import { toBinaryString } from "@x/base";
import { Component, type Name } from "@x/packet";
import { TT } from "@x/packet/internal";
import { TlvReader } from "@x/tlv";
import { bytesOf, type Encoded } from "./encoded.js";

/** A component where it lies in its name. Making strings of components would double the cost of a match. */
export interface Span {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly length: number;
}

/** A component of a name or of the schema. */
export type Value = Span | Encoded;

/** The components that rules see: all but an implicit digest at the end. */
export function spansOf({ value: bytes }: Name): Span[] {
  const spans: Span[] = [];
  const reader = new TlvReader(bytes);
  while (reader.next()) spans.push({ bytes, start: reader.start, length: reader.end - reader.start });
  if (reader.type === TT.ImplicitDigest) spans.pop();
  return spans;
}

export function isSame({ bytes, start, length }: Span, other: Value | undefined): boolean {
  if (other === undefined || other.length !== length) return false;
  if (typeof other === "string") {
    for (let at = 0; at < length; at++) if (bytes[start + at] !== other.charCodeAt(at)) return false;
  } else {
    for (let at = 0; at < length; at++) if (bytes[start + at] !== other.bytes[other.start + at]) return false;
  }
  return true;
}

export function encodedOf(value: Value): Encoded {
  return typeof value === "string"
    ? value
    : toBinaryString(value.bytes.subarray(value.start, value.start + value.length));
}

export function typeOf(value: Value): number {
  const first = byteAt(value, 0);
  return first < 253 ? first : (byteAt(value, 1) << 8) | byteAt(value, 2);
}

function byteAt(value: Value, at: number): number {
  return typeof value === "string" ? value.charCodeAt(at) : value.bytes[value.start + at]!;
}

/** A copy. Throws for a digest of the wrong size, which a schema may hold for the sake of its type. */
export function toComponent(value: Value): Component {
  const wire = typeof value === "string" ? bytesOf(value) : value.bytes.slice(value.start, value.start + value.length);
  const reader = new TlvReader(wire);
  reader.next();
  return new Component(reader.type, reader.value);
}
