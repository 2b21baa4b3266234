import { TlvError } from "./errors.js";

export function concatBytes(...parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Not constant-time: for public values only. */
export function startsWithBytes(bytes: Uint8Array, prefix: Uint8Array): boolean {
  if (prefix.length > bytes.length) return false;
  for (let at = 0; at < prefix.length; at++) if (bytes[at] !== prefix[at]) return false;
  return true;
}

/** Not constant-time: for public values only. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && startsWithBytes(a, b);
}

/** The same memory as a plain Uint8Array. A Buffer's `slice` does not copy, and its `subarray` is slow. */
export function plainBytes(bytes: Uint8Array): Uint8Array {
  if (!ArrayBuffer.isView(bytes)) {
    const given = (bytes as unknown) instanceof Promise ? "a promise; await it first" : typeof bytes;
    throw new TlvError("INVALID_ARGUMENT", `expected bytes as a Uint8Array, but got ${given}`);
  }
  return bytes.constructor === Uint8Array ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Text as UTF-8; bytes as they are. */
export function toBytes(input: Uint8Array | string): Uint8Array {
  return typeof input === "string" ? new TextEncoder().encode(input) : plainBytes(input);
}

/** One character for each byte, which makes a cheap Map key. */
export function toBinaryString(bytes: Uint8Array): string {
  const CHUNK = 8192; // Stays below the engine's limit on arguments.
  if (bytes.length <= CHUNK) return String.fromCharCode.apply(null, bytes as unknown as number[]);
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK) text += toBinaryString(bytes.subarray(at, at + CHUNK));
  return text;
}

export function toHex(bytes: Uint8Array): string {
  let hex = "";
  for (const byte of bytes) hex += byte.toString(16).padStart(2, "0");
  return hex;
}

export function fromHex(hex: string): Uint8Array {
  if (hex.length % 2 !== 0 || /[^0-9a-f]/i.test(hex)) {
    throw new TlvError("MALFORMED_TEXT", "expected pairs of hexadecimal digits");
  }
  const digit = (at: number): number => (hex.charCodeAt(at) & 15) + (hex.charCodeAt(at) > 0x39 ? 9 : 0);
  const bytes = new Uint8Array(hex.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = 16 * digit(2 * at) + digit(2 * at + 1);
  return bytes;
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(toBinaryString(bytes));
}

/** Base64 in 64 columns with a final newline. ndn-cxx cannot read base64 without line breaks. */
export function toBase64Lines(bytes: Uint8Array): string {
  return toBase64(bytes).replace(/.{1,64}/g, "$&\n");
}

/** Reads base64, ignoring white space. The error never quotes the text, which may be a secret. */
export function fromBase64(text: string): Uint8Array {
  // In pieces, since a replacement holds all of its matches in memory at once.
  const pieces = text.match(/[^]{1,65536}/g) ?? [];
  let binary: string;
  try {
    binary = atob(pieces.map((piece) => piece.split(/\s+/).join("")).join(""));
  } catch {
    throw new TlvError("MALFORMED_TEXT", "the text is not base64: it is cut short or has other characters in it");
  }
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
