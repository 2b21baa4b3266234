import { createCipheriv, createDecipheriv, createECDH, hkdfSync } from "node:crypto";
import { concatBytes } from "@x/base";
import { KEY_SIZE, TAG_SIZE, type SessionCrypto } from "../protocol/session-crypto.js";

export const sessionCrypto: SessionCrypto = {
  async generateEcdhKey() {
    const ecdh = createECDH("prime256v1");
    return {
      publicKey: new Uint8Array(ecdh.generateKeys()),
      deriveKey: async (peer, salt, info) =>
        new Uint8Array(hkdfSync("sha256", ecdh.computeSecret(peer), salt, info, KEY_SIZE)),
    };
  },

  async encrypt(key, iv, plaintext, associated) {
    const cipher = createCipheriv("aes-128-gcm", key, iv).setAAD(associated);
    const ciphertext = concatBytes(cipher.update(plaintext), cipher.final());
    return { iv, ciphertext, tag: cipher.getAuthTag() };
  },

  async decrypt(key, { iv, tag, ciphertext }, associated) {
    const decipher = createDecipheriv("aes-128-gcm", key, iv, { authTagLength: TAG_SIZE });
    decipher.setAAD(associated).setAuthTag(tag);
    return concatBytes(decipher.update(ciphertext), decipher.final());
  },
};
