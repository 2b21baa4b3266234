import { Component, type Name } from "@x/packet";
import { TT } from "@x/packet/internal";
import { TlvReader } from "@x/tlv";

/** A name component's TLV, one character for each byte. Such strings compare, sort and hash as the bytes would. */
export type Encoded = string;

/** The components that rules see: all but an implicit digest at the end. */
export function componentsOf(name: Name): Encoded[] {
  const whole = name.id; // The same form, and a certificate's name keeps it.
  const components: Encoded[] = [];
  const reader = new TlvReader(name.value);
  while (reader.next()) components.push(whole.slice(reader.start, reader.end));
  if (reader.type === TT.ImplicitDigest) components.pop();
  return components;
}

export function bytesOf(encoded: Encoded): Uint8Array {
  const bytes = new Uint8Array(encoded.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = encoded.charCodeAt(at);
  return bytes;
}

export function typeOf(encoded: Encoded): number {
  const first = encoded.charCodeAt(0);
  return first < 253 ? first : (encoded.charCodeAt(1) << 8) | encoded.charCodeAt(2);
}

/** Throws for a digest of the wrong size, which a schema may hold for the sake of its type. */
export function toComponent(encoded: Encoded): Component {
  const reader = new TlvReader(bytesOf(encoded));
  reader.next();
  return new Component(reader.type, reader.value);
}
