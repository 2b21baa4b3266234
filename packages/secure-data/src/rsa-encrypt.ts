import { constants, publicEncrypt } from "node:crypto";
import { plainBytes } from "@x/base";
import type { PublicKey } from "@x/crypto";
import type { EncryptionPadding } from "@x/tpm-core";
import { checkEncryptionPadding } from "@x/tpm-core/internal";
import { SecureDataError } from "./errors.js";

export const PADDINGS = {
  oaep: { overhead: 66, options: { padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: "sha256" } },
  "oaep-sha1": { overhead: 42, options: { padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: "sha1" } },
  pkcs1: { overhead: 11, options: { padding: constants.RSA_PKCS1_PADDING } },
};

export function rsaEncrypt(
  { spki, algorithm }: PublicKey,
  plaintext: Uint8Array,
  padding: EncryptionPadding,
): Uint8Array {
  checkEncryptionPadding(padding);
  const { overhead, options } = PADDINGS[padding];
  const room = Math.ceil(algorithm.bits / 8) - overhead;
  if (plaintext.length > room) {
    const message = `with ${padding} padding this key encrypts ${room} bytes at most, not ${plaintext.length}`;
    throw new SecureDataError("LIMIT_EXCEEDED", message);
  }
  const key = { key: Buffer.from(spki), format: "der", type: "spki", ...options } as const;
  try {
    return plainBytes(publicEncrypt(key, plaintext));
  } catch (cause) {
    throw new SecureDataError("INVALID_ARGUMENT", "the RSA public key is damaged", { cause });
  }
}
