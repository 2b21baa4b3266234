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

export const engine: Engine = {
  sha256: (input) => plainBytes(crypto.hash("sha256", input, "buffer")),
  hmacSha256: (secret, input) => plainBytes(crypto.createHmac("sha256", secret).update(input).digest()),
  randomBytes: (size) => crypto.randomFillSync(new Uint8Array(size)),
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
    const key = crypto.createPublicKey({ key: asBuffer(spki), format: "der", type: "spki" });
    const digest = digestOf(algorithm);
    return {
      verify: (input, signature, threadPool) =>
        threadPool
          ? new Promise((resolve) => crypto.verify(digest, input, key, signature, (error, ok) => resolve(!error && ok)))
          : crypto.verify(digest, input, key, signature),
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
