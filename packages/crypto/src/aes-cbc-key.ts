import { engine } from "#engine";
import { plainBytes } from "@x/base";
import type { EngineCipher } from "./engine/engine.js";
import { CryptoError, decryptionFailed } from "./errors.js";

/** AES-CBC with PKCS #7 padding. CBC has no integrity of its own: authenticate a ciphertext before decrypting it. */
export class AesCbcKey {
  readonly #cipher: EngineCipher;

  /** Keeps a copy of the secret, which has 16, 24 or 32 bytes. */
  constructor(secret: Uint8Array) {
    if (![16, 24, 32].includes(secret.length)) {
      throw new CryptoError("MALFORMED_KEY", `an AES key has 16, 24 or 32 bytes, not ${secret.length}`);
    }
    this.#cipher = engine.cbc("AES", plainBytes(secret).slice());
  }

  /** `iv` is 16 unpredictable bytes, new for each call. */
  async encrypt(iv: Uint8Array, plaintext: Uint8Array): Promise<Uint8Array> {
    if (iv.length !== 16) throw new CryptoError("INVALID_ARGUMENT", `an AES IV has 16 bytes, not ${iv.length}`);
    return this.#cipher.encrypt(iv, plaintext);
  }

  /** Every failure gives the same `DECRYPTION_FAILED`. */
  async decrypt(iv: Uint8Array, ciphertext: Uint8Array): Promise<Uint8Array> {
    try {
      return await this.#cipher.decrypt(iv, ciphertext);
    } catch {
      throw decryptionFailed();
    }
  }
}
