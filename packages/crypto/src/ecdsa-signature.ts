// NDN carries ECDSA signatures as DER. WebCrypto and TPMs use the two integers side by side.
import { equalBytes, fromHex, toHex } from "@x/base";
import { derElement } from "./spki.js";

export function ecdsaRawToDer(raw: Uint8Array): Uint8Array {
  const integer = (bytes: Uint8Array): string => {
    const digits = toHex(bytes).replace(/^(?:00)+(?=.)/, "");
    return derElement("02", digits >= "8" ? `00${digits}` : digits);
  };
  const half = raw.length / 2;
  return fromHex(derElement("30", integer(raw.subarray(0, half)) + integer(raw.subarray(half))));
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
