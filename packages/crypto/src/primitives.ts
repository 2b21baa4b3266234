import { engine } from "#engine";

/** The SHA-256 digest of `input`, 32 bytes. */
export function sha256(input: Uint8Array): Uint8Array {
  return engine.sha256(input);
}

/** `size` bytes from the system's secure generator. */
export function randomBytes(size: number): Uint8Array {
  return engine.randomBytes(size);
}

/** Compares secrets in a time that depends on their lengths alone. */
export function timingSafeEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && engine.timingSafeEqual(a, b);
}
