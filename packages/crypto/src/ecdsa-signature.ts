// NDN carries ECDSA signatures as DER. WebCrypto and TPMs use the two integers side by side.
import { concatBytes, equalBytes } from "@x/base";

export function ecdsaRawToDer(raw: Uint8Array): Uint8Array {
  const half = raw.length / 2;
  const [r, s] = [derInteger(raw.subarray(0, half)), derInteger(raw.subarray(half))];
  const length = r.length + s.length;
  return concatBytes(length < 0x80 ? Uint8Array.of(0x30, length) : Uint8Array.of(0x30, 0x81, length), r, s);
}

/** Without leading zeros, but for one that keeps the number positive. */
function derInteger(bytes: Uint8Array): Uint8Array {
  let start = 0;
  while (start < bytes.length - 1 && bytes[start] === 0) start++;
  const digits = bytes.subarray(start);
  const head = digits[0]! >= 0x80 ? Uint8Array.of(2, digits.length + 1, 0) : Uint8Array.of(2, digits.length);
  return concatBytes(head, digits);
}

/** Undefined unless `der` is the one strict encoding of a signature, which is all that OpenSSL accepts. */
export function ecdsaDerToRaw(der: Uint8Array, bits: number): Uint8Array | undefined {
  const size = Math.ceil(bits / 8);
  const raw = new Uint8Array(2 * size);
  let at = der[1] === 0x81 ? 3 : 2;
  for (const end of [size, 2 * size]) {
    const next = at + 2 + (der[at + 1] ?? 0);
    const digits = der.subarray(at + 2, next).subarray(-size);
    raw.set(digits, end - digits.length);
    at = next;
  }
  return equalBytes(ecdsaRawToDer(raw), der) ? raw : undefined;
}
