import { concatBytes, fromHex, plainBytes, toBytes } from "@x/base";
import { PublicKey, sha256, type KeyAlgorithm } from "@x/crypto";
import { decryptionFailed, ecdsaRawToDer } from "@x/crypto/internal";
import { TpmError, type KeyHandle } from "@x/tpm-core";
import { packKey, type TokenKey } from "./messages.js";
import type { Call } from "./token-client.js";

/** What comes before a SHA-256 digest in an RSA signature (RFC 8017, section 9.2). */
const DIGEST_INFO = fromHex("3031300d060960864801650304020105000420");
/** Not a packet, so its signature is of no use to anyone. */
const PROBE = toBytes("xsec: is this the key?");

export function tokenKeyHandle(call: Call, found: TokenKey): KeyHandle {
  const publicKey = PublicKey.fromSpki(found.spki);
  const { algorithm, type } = publicKey;
  const key = packKey(found);
  return {
    type,
    publicKey,
    async sign(input) {
      const signature = await call("sign", key, toBeSigned(algorithm, plainBytes(input)));
      return type === "ecdsa" ? ecdsaRawToDer(signature) : signature;
    },
    async decrypt(ciphertext) {
      if (type !== "rsa")
        throw new TpmError("UNSUPPORTED_ALGORITHM", `only RSA keys decrypt, and this is an ${type} key`);
      if (plainBytes(ciphertext).length !== Math.ceil(algorithm.bits / 8)) throw decryptionFailed();
      return call("decrypt", key, plainBytes(ciphertext).slice());
    },
  };
}

/** Whether the private key behind a handle belongs to its public key. Only their id says so otherwise. */
export async function signsForItsPublicKey(handle: KeyHandle): Promise<boolean> {
  return handle.publicKey!.verify(PROBE, await handle.sign(PROBE));
}

/** Hashing here needs only the most common mechanisms, and keeps large inputs off a slow link. */
function toBeSigned({ type, bits }: KeyAlgorithm, input: Uint8Array): Uint8Array {
  if (type === "ed25519") return input.slice();
  return type === "rsa"
    ? concatBytes(DIGEST_INFO, sha256(input))
    : plainBytes(sha256(input)).slice(0, Math.ceil(bits / 8));
}
