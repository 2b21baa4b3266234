import { concatBytes } from "@x/base";
import { KEY_SIZE, TAG_SIZE, type SessionCrypto } from "./session-crypto.js";

const ECDH = { name: "ECDH", namedCurve: "P-256" };

/** WebCrypto takes no view of shared memory. */
const own = (bytes: Uint8Array): Uint8Array<ArrayBuffer> => new Uint8Array(bytes);
const aesKey = (key: Uint8Array, use: KeyUsage): Promise<CryptoKey> =>
  crypto.subtle.importKey("raw", own(key), "AES-GCM", false, [use]);

export const sessionCrypto: SessionCrypto = {
  async generateEcdhKey() {
    const { subtle } = crypto;
    const { privateKey, publicKey } = await subtle.generateKey(ECDH, false, ["deriveBits"]);
    return {
      publicKey: new Uint8Array(await subtle.exportKey("raw", publicKey)),
      async deriveKey(peer, salt, info) {
        const peerKey = await subtle.importKey("raw", own(peer), ECDH, false, []);
        const secret = await subtle.deriveBits({ name: "ECDH", public: peerKey }, privateKey, 256);
        const material = await subtle.importKey("raw", secret, "HKDF", false, ["deriveBits"]);
        const hkdf = { name: "HKDF", hash: "SHA-256", salt: own(salt), info: own(info) };
        return new Uint8Array(await subtle.deriveBits(hkdf, material, KEY_SIZE * 8));
      },
    };
  },

  async encrypt(key, iv, plaintext, associated) {
    const gcm = { name: "AES-GCM", iv: own(iv), additionalData: own(associated) };
    const output = new Uint8Array(await crypto.subtle.encrypt(gcm, await aesKey(key, "encrypt"), own(plaintext)));
    return { iv, ciphertext: output.subarray(0, -TAG_SIZE), tag: output.subarray(-TAG_SIZE) };
  },

  async decrypt(key, { iv, tag, ciphertext }, associated) {
    const gcm = { name: "AES-GCM", iv: own(iv), additionalData: own(associated) };
    const input = own(concatBytes(ciphertext, tag));
    return new Uint8Array(await crypto.subtle.decrypt(gcm, await aesKey(key, "decrypt"), input));
  },
};
