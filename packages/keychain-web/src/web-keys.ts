import { HmacKey, PrivateKey, PublicKey, type KeyAlgorithm } from "@x/crypto";
import { decryptionFailed, ecdsaRawToDer } from "@x/crypto/internal";
import { OAEP, parametersOf, subtle } from "@x/crypto/internal/web";
import { TpmError, type KeyHandle } from "@x/tpm-core";

/** A key as IndexedDB holds it. Scripts can use its CryptoKeys but not read them. */
export interface StoredKey {
  /** Absent for an HMAC key. */
  readonly spki?: Uint8Array;
  readonly signing: CryptoKey;
  /** For RSA. WebCrypto ties a key to one algorithm, so the same key is stored twice. */
  readonly decrypting?: CryptoKey;
}

const HMAC = { name: "HMAC", hash: "SHA-256" };

export async function generateKey(algorithm: KeyAlgorithm): Promise<StoredKey & { spki: Uint8Array }> {
  if (algorithm.type === "rsa") {
    // To be stored twice it has to pass through this page's memory once. Other keys never do.
    const key = await PrivateKey.generate(algorithm);
    return { ...(await lockIn(key)), spki: key.publicKey.spki };
  }
  const pair = (await subtle().generateKey(parametersOf(algorithm), false, ["sign", "verify"])) as CryptoKeyPair;
  return { spki: new Uint8Array(await subtle().exportKey("spki", pair.publicKey)), signing: pair.privateKey };
}

/** Makes a non-extractable copy of a key. */
export async function lockIn(key: PrivateKey | HmacKey): Promise<StoredKey> {
  const secret = (key instanceof HmacKey ? key.toBytes() : key.toPkcs8()) as Uint8Array<ArrayBuffer>;
  try {
    if (key instanceof HmacKey) return { signing: await subtle().importKey("raw", secret, HMAC, false, ["sign"]) };
    const { spki, algorithm } = key.publicKey;
    const signing = await subtle().importKey("pkcs8", secret, parametersOf(algorithm), false, ["sign"]);
    if (key.type !== "rsa") return { spki, signing };
    return { spki, signing, decrypting: await subtle().importKey("pkcs8", secret, OAEP, false, ["decrypt"]) };
  } finally {
    secret.fill(0);
  }
}

export function handleFor({ spki, signing, decrypting }: StoredKey): KeyHandle {
  const publicKey = spki && PublicKey.fromSpki(spki);
  const parameters = publicKey ? parametersOf(publicKey.algorithm) : HMAC;
  return {
    type: publicKey?.type ?? "hmac",
    publicKey,
    async sign(input) {
      const signature = new Uint8Array(await subtle().sign(parameters, signing, input as BufferSource));
      return publicKey?.type === "ecdsa" ? ecdsaRawToDer(signature) : signature;
    },
    async decrypt(ciphertext) {
      if (!decrypting) throw new TpmError("UNSUPPORTED_ALGORITHM", "only RSA keys decrypt");
      try {
        return new Uint8Array(await subtle().decrypt(OAEP, decrypting, ciphertext as BufferSource));
      } catch {
        throw decryptionFailed();
      }
    },
  };
}
