import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import type { KeyAlgorithm } from "../algorithms.js";
import { ecdsaDerToRaw, ecdsaRawToDer } from "../ecdsa-signature.js";
import { CryptoError } from "../errors.js";
import type { Engine } from "./engine.js";

export const OAEP = { name: "RSA-OAEP", hash: "SHA-1" };

// WebCrypto's types exclude shared memory, which it refuses at run time too.
const source = (bytes: Uint8Array): BufferSource => bytes as BufferSource;
const bytesOf = async (buffer: Promise<ArrayBuffer>): Promise<Uint8Array> => new Uint8Array(await buffer);

function lacks(feature: string): CryptoError {
  return new CryptoError("UNSUPPORTED_ALGORITHM", `WebCrypto has no ${feature}`);
}

export function subtle(): SubtleCrypto {
  if (crypto.subtle) return crypto.subtle;
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    "WebCrypto is off on this page; serve it over HTTPS or from localhost",
  );
}

/** The WebCrypto parameters that import, generate, sign and verify with a kind of key. */
export function parametersOf(algorithm: KeyAlgorithm): Algorithm & Record<string, unknown> {
  if (algorithm.type === "ed25519") return { name: "Ed25519" };
  if (algorithm.type === "rsa") {
    const publicExponent = Uint8Array.of(1, 0, 1);
    return { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256", modulusLength: algorithm.bits, publicExponent };
  }
  if (algorithm.curve === "P-224") throw lacks("curve P-224; use P-256, or handle this key in Node");
  return { name: "ECDSA", hash: "SHA-256", namedCurve: algorithm.curve };
}

/** WebCrypto derives a public key only by way of a JWK with its private members taken out. */
async function spkiOf(privateKey: CryptoKey, parameters: Algorithm): Promise<Uint8Array> {
  const { kty, crv, x, y, n, e } = await subtle().exportKey("jwk", privateKey);
  const publicKey = await subtle().importKey("jwk", { kty, crv, x, y, n, e }, parameters, true, ["verify"]);
  return bytesOf(subtle().exportKey("spki", publicKey));
}

export const engine: Engine = {
  sha256,
  hmacSha256: (secret, input) => hmac(sha256, secret, input),
  timingSafeEqual: (a, b) => a.reduce((difference, byte, at) => difference | (byte ^ b[at]!), 0) === 0,

  randomBytes(size) {
    const QUOTA = 65536;
    const bytes = new Uint8Array(size);
    for (let at = 0; at < size; at += QUOTA) crypto.getRandomValues(bytes.subarray(at, at + QUOTA));
    return bytes;
  },

  async pbkdf2(password, salt, iterations, size, hash) {
    const key = await subtle().importKey("raw", source(password), "PBKDF2", false, ["deriveBits"]);
    return bytesOf(subtle().deriveBits({ name: "PBKDF2", salt: source(salt), iterations, hash }, key, size * 8));
  },

  cbc(cipher, secret) {
    if (cipher === "3DES") throw lacks("3DES; import the key with xsec in Node and export it again, which uses AES");
    const name = "AES-CBC";
    let imported: Promise<CryptoKey> | undefined;
    const key = (): Promise<CryptoKey> =>
      (imported ??= subtle().importKey("raw", source(secret), name, false, ["encrypt", "decrypt"]));
    return {
      encrypt: async (iv, input) => bytesOf(subtle().encrypt({ name, iv: source(iv) }, await key(), source(input))),
      decrypt: async (iv, input) => bytesOf(subtle().decrypt({ name, iv: source(iv) }, await key(), source(input))),
    };
  },

  publicKey(spki, algorithm) {
    const parameters = parametersOf(algorithm);
    let key: Promise<CryptoKey> | undefined;
    return {
      async verify(input, signature) {
        const raw = algorithm.type === "ecdsa" ? ecdsaDerToRaw(signature, algorithm.bits) : signature;
        if (!raw) return false;
        key ??= subtle().importKey("spki", source(spki), parameters, false, ["verify"]);
        return subtle().verify(parameters, await key, source(raw), source(input));
      },
      async encrypt(plaintext) {
        const oaepKey = await subtle().importKey("spki", source(spki), OAEP, false, ["encrypt"]);
        return bytesOf(subtle().encrypt(OAEP, oaepKey, source(plaintext)));
      },
    };
  },

  async privateKey(pkcs8, algorithm) {
    const parameters = parametersOf(algorithm);
    const key = await subtle().importKey("pkcs8", source(pkcs8), parameters, true, ["sign"]);
    return {
      spki: await spkiOf(key, parameters),
      async sign(input) {
        const signature = await bytesOf(subtle().sign(parameters, key, source(input)));
        return algorithm.type === "ecdsa" ? ecdsaRawToDer(signature) : signature;
      },
      async decrypt(ciphertext) {
        const oaepKey = await subtle().importKey("pkcs8", source(pkcs8), OAEP, false, ["decrypt"]);
        return bytesOf(subtle().decrypt(OAEP, oaepKey, source(ciphertext)));
      },
    };
  },

  async generate(algorithm) {
    const pair = (await subtle().generateKey(parametersOf(algorithm), true, ["sign", "verify"])) as CryptoKeyPair;
    return bytesOf(subtle().exportKey("pkcs8", pair.privateKey));
  },
};
