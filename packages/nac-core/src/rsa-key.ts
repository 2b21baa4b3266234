import { PublicKey } from "@x/crypto";

const MIN_RSA_BITS = 2048;

/** Reads a key that is to protect other keys. Throws an Error that says why it cannot. */
export async function readRsaKey(spki: Uint8Array): Promise<PublicKey> {
  const key = PublicKey.fromSpki(spki.slice());
  const { type, bits } = key.algorithm;
  if (type !== "rsa" || bits < MIN_RSA_BITS) {
    throw new Error(`it is an ${type} key of ${bits} bits, not an RSA key of ${MIN_RSA_BITS} or more`);
  }
  await key.encrypt(new Uint8Array(1)); // Only use shows that the platform accepts it.
  return key;
}
