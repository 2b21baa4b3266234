import crypto from "node:crypto";
import { promisify } from "node:util";
import { plainBytes } from "@x/base";
import type { KeyAlgorithm } from "../algorithms.js";
import { decryptionFailed } from "../errors.js";
import type { Engine } from "./engine.js";

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
const digestOf = ({ type }: KeyAlgorithm): string | null => (type === "ed25519" ? null : "sha256");
const oaep = (key: crypto.KeyObject): crypto.RsaPrivateKey => ({
  key,
  padding: crypto.constants.RSA_PKCS1_OAEP_PADDING,
  oaepHash: "sha1",
});

function runCipher(cipher: crypto.Cipher, input: Uint8Array): Uint8Array {
  const body = cipher.update(input);
  const tail = cipher.final();
  // Not from Buffer's shared pool, where plaintext would be visible through other buffers.
  const output = Buffer.allocUnsafeSlow(body.length + tail.length);
  output.set(body);
  output.set(tail, body.length);
  return plainBytes(output);
}

const SCRATCH_SIZE = 16 * 1024;

/** Pads in a buffer that is used again, so that one call gives the whole ciphertext and nothing needs joining. */
function encryptPadded(cipher: crypto.Cipher, blockSize: number, input: Uint8Array, scratch: Uint8Array): Uint8Array {
  const padding = blockSize - (input.length % blockSize);
  const padded = scratch.subarray(0, input.length + padding);
  padded.set(input);
  const output = cipher.update(padded.fill(padding, input.length));
  padded.fill(0);
  return plainBytes(output);
}

/** Likewise in one call, with the padding checked here: every byte of the last block, wherever the fault is. */
function decryptPadded(decipher: crypto.Decipher, blockSize: number, input: Uint8Array): Uint8Array {
  if (input.length === 0 || input.length % blockSize !== 0) throw decryptionFailed();
  const padded = decipher.setAutoPadding(false).update(input);
  const padding = padded[padded.length - 1]!;
  let faults = ((padding - 1) | (blockSize - padding)) >> 31;
  for (let back = 0; back < blockSize; back++) {
    faults |= (padded[padded.length - 1 - back]! ^ padding) & ((back - padding) >> 31);
  }
  if (faults !== 0) throw decryptionFailed();
  return new Uint8Array(padded.buffer, padded.byteOffset, padded.length - padding);
}

/** By way of a string, since making a Buffer costs as much as hashing a packet. */
function sha256(input: Uint8Array): Uint8Array {
  const text = crypto.hash("sha256", input, "binary");
  const digest = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) digest[at] = text.charCodeAt(at);
  return digest;
}

const NONCE_SIZE = 8;

function randomBytes(size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  if (size > NONCE_SIZE) return crypto.randomFillSync(bytes);
  // Each call of the generator costs microseconds. `randomInt` draws on the same one, but in batches.
  for (let at = 0, word = 0; at < bytes.length; at++, word >>>= 8) {
    if (at % 4 === 0) word = crypto.randomInt(2 ** 32);
    bytes[at] = word;
  }
  return bytes;
}

/** The size of a P-256 key with both coordinates, in the form that `recogniseSpki` gives it. */
const P256_SPKI_SIZE = 91;

/** OpenSSL reads P-256 coordinates sooner than their DER. Either way it checks that the point is on the curve. */
function importPublicKey(spki: Buffer, algorithm: KeyAlgorithm): crypto.KeyObject {
  if (algorithm.type !== "ecdsa" || algorithm.curve !== "P-256" || spki.length !== P256_SPKI_SIZE) {
    return crypto.createPublicKey({ key: spki, format: "der", type: "spki" });
  }
  const [x, y] = [spki.subarray(-64, -32).toString("base64url"), spki.subarray(-32).toString("base64url")];
  return crypto.createPublicKey({ key: { kty: "EC", crv: "P-256", x, y }, format: "jwk" });
}

export const engine: Engine = {
  sha256,
  hmacSha256: (secret, input) => plainBytes(crypto.createHmac("sha256", secret).update(input).digest()),
  randomBytes,
  timingSafeEqual: (a, b) => crypto.timingSafeEqual(a, b),
  pbkdf2: (password, salt, rounds, size, hash) => promisify(crypto.pbkdf2)(password, salt, rounds, size, hash),

  cbc(cipher, secret) {
    const name = cipher === "AES" ? `aes-${secret.length * 8}-cbc` : "des-ede3-cbc";
    const key = crypto.createSecretKey(secret);
    let scratch: Uint8Array | undefined;
    return {
      encrypt(iv, plaintext) {
        const [input, context] = [plainBytes(plaintext), crypto.createCipheriv(name, key, iv)];
        if (input.length >= SCRATCH_SIZE) return runCipher(context, input);
        return encryptPadded(context, iv.length, input, (scratch ??= new Uint8Array(SCRATCH_SIZE)));
      },
      decrypt: (iv, ciphertext) => decryptPadded(crypto.createDecipheriv(name, key, iv), iv.length, ciphertext),
    };
  },

  publicKey(spki, algorithm) {
    const key = importPublicKey(asBuffer(spki), algorithm);
    const digest = digestOf(algorithm);
    // Where a key has a digest, the streaming call is the quicker of the two.
    const verifyNow = (input: Uint8Array, signature: Uint8Array): boolean =>
      digest
        ? crypto.createVerify(digest).update(input).verify(key, signature)
        : crypto.verify(null, input, key, signature);
    return {
      verify: (input, signature, threadPool) =>
        threadPool
          ? new Promise((resolve) => crypto.verify(digest, input, key, signature, (error, ok) => resolve(!error && ok)))
          : verifyNow(input, signature),
      encrypt: (plaintext) => plainBytes(crypto.publicEncrypt(oaep(key), plaintext)),
    };
  },

  privateKey(pkcs8, algorithm) {
    const key = crypto.createPrivateKey({ key: asBuffer(pkcs8), format: "der", type: "pkcs8" });
    const digest = digestOf(algorithm);
    const signOnPool = promisify(crypto.sign);
    return {
      spki: crypto.createPublicKey(key).export({ format: "der", type: "spki" }),
      sign: (input, threadPool) => (threadPool ? signOnPool(digest, input, key) : crypto.sign(digest, input, key)),
      decrypt: (ciphertext) => plainBytes(crypto.privateDecrypt(oaep(key), ciphertext)),
    };
  },

  async generate(algorithm) {
    const generate = promisify(crypto.generateKeyPair);
    const { privateKey } = await (algorithm.type === "ecdsa"
      ? generate("ec", { namedCurve: algorithm.curve })
      : algorithm.type === "rsa"
        ? generate("rsa", { modulusLength: algorithm.bits })
        : generate("ed25519", {}));
    return plainBytes(privateKey.export({ format: "der", type: "pkcs8" }));
  },
};
