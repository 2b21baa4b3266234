// node:crypto cannot sign a ready-made hash, and no longer decrypts PKCS #1 v1.5, so those paddings (RFC 8017) are here.
import { constants, createHash, privateDecrypt, privateEncrypt, type KeyObject } from "node:crypto";
import { concatBytes, fromHex, plainBytes } from "@x/base";
import { randomBytes } from "@x/crypto";
import { decryptionFailed } from "@x/crypto/internal";
import type { EncryptionPadding, SignaturePadding } from "@x/tpm-core";
import { PADDINGS } from "../rsa-encrypt.js";

type Hash = "sha1" | "sha256";

const DIGEST_INFO = { sha1: "3021300906052b0e03021a05000414", sha256: "3031300d060960864801650304020105000420" };
const MIN_PADDING_END = 10;

const bitsOf = (key: KeyObject): number => key.asymmetricKeyDetails!.modulusLength!;

export function signHash(key: KeyObject, algorithm: Hash, hash: Uint8Array, padding: SignaturePadding): Uint8Array {
  if (padding === "pkcs1") return plainBytes(privateEncrypt(key, concatBytes(fromHex(DIGEST_INFO[algorithm]), hash)));
  return plainBytes(
    privateEncrypt({ key, padding: constants.RSA_NO_PADDING }, encodePss(algorithm, hash, bitsOf(key))),
  );
}

export function decrypt(key: KeyObject, ciphertext: Uint8Array, padding: EncryptionPadding): Uint8Array {
  if (ciphertext.length !== Math.ceil(bitsOf(key) / 8)) throw decryptionFailed();
  let block: Uint8Array;
  try {
    const options = padding === "pkcs1" ? { padding: constants.RSA_NO_PADDING } : PADDINGS[padding].options;
    block = plainBytes(privateDecrypt({ key, ...options }, ciphertext));
  } catch {
    throw decryptionFailed();
  }
  if (padding !== "pkcs1") return block;
  const end = block.indexOf(0, 2);
  if (block[0] === 0 && block[1] === 2 && end >= MIN_PADDING_END) return block.slice(end + 1);
  throw decryptionFailed();
}

/** EMSA-PSS, filled up to the size of the modulus. */
function encodePss(algorithm: Hash, hash: Uint8Array, modulusBits: number): Uint8Array {
  const digest = (...parts: Uint8Array[]): Uint8Array =>
    createHash(algorithm)
      .update(concatBytes(...parts))
      .digest();
  const size = Math.ceil((modulusBits - 1) / 8);
  const salt = randomBytes(hash.length);
  const seed = digest(new Uint8Array(8), hash, salt);
  const block = concatBytes(new Uint8Array(size - 2 * hash.length - 2), Uint8Array.of(1), salt);
  const mask = concatBytes(
    ...Array.from({ length: Math.ceil(block.length / hash.length) }, (_, n) => digest(seed, Uint8Array.of(0, 0, 0, n))),
  );
  const masked = block.map((byte, at) => byte ^ mask[at]!);
  masked[0]! &= 0xff >> (8 * size - (modulusBits - 1));
  return concatBytes(new Uint8Array(Math.ceil(modulusBits / 8) - size), masked, seed, Uint8Array.of(0xbc));
}
