import { engine } from "#engine";
import { plainBytes, refuseCopyOf } from "@x/base";
import { CryptoError } from "./errors.js";
import { timingSafeEqual } from "./primitives.js";

/** A shared secret for HMAC-SHA256. */
export class HmacKey {
  /** Tells it from a key pair. */
  readonly type = "hmac";
  readonly #secret: Uint8Array;

  /** Keeps a copy of the secret, which cannot be empty. */
  constructor(secret: Uint8Array) {
    refuseCopyOf("@x/crypto", { HmacKey }, secret);
    this.#secret = plainBytes(secret).slice();
    if (this.#secret.length === 0) throw new CryptoError("INVALID_ARGUMENT", "an HMAC key cannot be empty");
  }

  /** Makes a random secret of 128 to 4096 bits. */
  static generate(bits = 256): HmacKey {
    if (bits >= 128 && bits <= 4096 && bits % 8 === 0) return new HmacKey(engine.randomBytes(bits / 8));
    throw new CryptoError("INVALID_ARGUMENT", `an HMAC key needs a multiple of 8 bits from 128 to 4096, not ${bits}`);
  }

  /** The HMAC-SHA256 of `input`. */
  async sign(input: Uint8Array): Promise<Uint8Array> {
    return engine.hmacSha256(this.#secret, input);
  }

  /** Checks an HMAC in constant time. */
  async verify(input: Uint8Array, signature: Uint8Array): Promise<boolean> {
    return timingSafeEqual(engine.hmacSha256(this.#secret, input), signature);
  }

  /** A copy of the secret. */
  toBytes(): Uint8Array {
    return this.#secret.slice();
  }
}
