// A SubjectPublicKeyInfo is only recognised here, by its fixed bytes; the engine parses and checks it on first use.
// That keeps an ASN.1 library out of browser bundles that only verify, and OpenSSL out of listing keys.
import { fromHex, startsWithBytes, toHex } from "@x/base";
import { CURVES, EC_OID, ED25519_OID, MAX_RSA_BITS, RSA_OID, curveOf, type KeyAlgorithm } from "./algorithms.js";
import { CryptoError } from "./errors.js";

const LENGTH = "(?:[0-7].|81..|82....)";
const HEAD = `^30${LENGTH}30${LENGTH}`;
const MAX_SPKI_SIZE = 4096;
// Old stores hold 1024-bit keys. Anything shorter has been factored in public.
const MIN_RSA_BITS = 1024;

export interface RecognisedKey {
  readonly algorithm: KeyAlgorithm;
  /** A copy of the key, with its curve named rather than spelt out. */
  readonly spki: Uint8Array;
}

/** All of the usual P-256 key but its coordinates: a named curve and an uncompressed point. */
const P256_HEAD = fromHex(`30593013${EC_OID}${CURVES["P-256"].oid}03420004`);

export function recogniseSpki(der: Uint8Array): RecognisedKey {
  if (der.length === P256_HEAD.length + 64 && startsWithBytes(der, P256_HEAD)) {
    return { algorithm: { type: "ecdsa", curve: "P-256", bits: 256 }, spki: der.slice() };
  }
  const hex = der.length <= MAX_SPKI_SIZE ? toHex(der) : "";
  const outer = new RegExp(`^30(${LENGTH})`).exec(hex);
  if (!outer || parseInt(outer[1]!.slice(2) || outer[1]!, 16) !== der.length - outer[0].length / 2) {
    throw new CryptoError("MALFORMED_KEY", "the public key is not a whole DER SubjectPublicKeyInfo");
  }
  const key = recogniseEc(hex) ?? recogniseRsa(hex) ?? recogniseEd25519(hex);
  if (key) return key;
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    `the public key is none of: RSA of ${MIN_RSA_BITS} to ${MAX_RSA_BITS} bits, EC on a NIST P curve, Ed25519`,
  );
}

function recogniseEc(hex: string): RecognisedKey | undefined {
  const rest = new RegExp(`${HEAD}${EC_OID}(.+)`).exec(hex)?.[1];
  const curve = rest && curveOf(rest);
  if (!curve) return undefined;
  const { bits, oid } = CURVES[curve];
  const digits = Math.ceil(bits / 8) * 2;
  const point = new RegExp(`03${LENGTH}00(04.{${2 * digits}}|0[23].{${digits}})$`).exec(rest)?.[1];
  if (!point) return undefined;
  // Spelt-out parameters are replaced, never used, so a forged generator cannot take effect.
  const spki = fromHex(derElement("30", derElement("30", EC_OID + oid) + derElement("03", `00${point}`)));
  return { algorithm: { type: "ecdsa", curve, bits }, spki };
}

function recogniseRsa(hex: string): RecognisedKey | undefined {
  const match = new RegExp(`${HEAD}${RSA_OID}(?:0500)?03${LENGTH}0030${LENGTH}02(?:81(..)|82(....))(....)`).exec(hex);
  if (!match) return undefined;
  const bits = (parseInt(match[1] ?? match[2]!, 16) - 2) * 8 + 32 - Math.clz32(parseInt(match[3]!, 16));
  if (bits < MIN_RSA_BITS || bits > MAX_RSA_BITS) return undefined;
  return { algorithm: { type: "rsa", bits }, spki: fromHex(hex) };
}

function recogniseEd25519(hex: string): RecognisedKey | undefined {
  if (!hex.startsWith(`302a3005${ED25519_OID}032100`)) return undefined;
  return { algorithm: { type: "ed25519", bits: 256 }, spki: fromHex(hex) };
}

/** A DER element of under 256 bytes, in hex. */
export function derElement(tag: string, value: string): string {
  const length = value.length / 2;
  return tag + (length < 0x80 ? "" : "81") + length.toString(16).padStart(2, "0") + value;
}
