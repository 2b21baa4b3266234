import { ByteCache, toBinaryString } from "@x/base";
import { PublicKey } from "@x/crypto";
import { MINUTE } from "../time.js";

/** A generous guess at what a parsed key holds outside the heap. */
const KEY_WEIGHT = 4000;

/** Keeps requesters' keys parsed between their steps, since parsing one costs more than verifying with it. */
export class SubjectKeys {
  readonly #cache = new ByteCache<PublicKey>({ maxBytes: 2 * 1024 * 1024 });

  get(spki: Uint8Array, now: number): PublicKey {
    const id = toBinaryString(spki);
    const known = this.#cache.get(id, now);
    if (known) return known;
    const key = PublicKey.fromSpki(spki.slice());
    this.#cache.set(id, key, KEY_WEIGHT + 2 * spki.length, now + MINUTE);
    return key;
  }

  sweep(now: number): void {
    this.#cache.dropExpired(now);
  }
}
