import { createCipheriv, createDecipheriv } from "node:crypto";
import { concatBytes, plainBytes } from "@x/base";
import { randomBytes } from "@x/crypto";

const NONCE_SIZE = 12;
const TAG_SIZE = 16;

/** `head`, a nonce, the ciphertext, and a tag over them all. */
export function encryptAfter(head: Uint8Array, key: Uint8Array, plaintext: Uint8Array): Uint8Array {
  const nonce = randomBytes(NONCE_SIZE);
  const cipher = createCipheriv("aes-256-gcm", key, nonce).setAAD(head);
  return concatBytes(head, nonce, cipher.update(plaintext), cipher.final(), cipher.getAuthTag());
}

/** Undefined unless the key is right and nothing was changed. */
export function decryptAfter(head: Uint8Array, key: Uint8Array, body: Uint8Array): Uint8Array | undefined {
  if (body.length < NONCE_SIZE + TAG_SIZE) return undefined;
  const decipher = createDecipheriv("aes-256-gcm", key, body.subarray(0, NONCE_SIZE), { authTagLength: TAG_SIZE });
  decipher.setAAD(head).setAuthTag(body.subarray(-TAG_SIZE));
  const plaintext = plainBytes(decipher.update(body.subarray(NONCE_SIZE, -TAG_SIZE)));
  try {
    decipher.final();
    return plaintext;
  } catch {
    plaintext.fill(0);
    return undefined;
  }
}
