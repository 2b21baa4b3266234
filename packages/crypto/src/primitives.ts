import { engine } from "#engine";

export function sha256(input: Uint8Array): Uint8Array {
  return engine.sha256(input);
}

export function randomBytes(size: number): Uint8Array {
  return engine.randomBytes(size);
}

/** Compares secrets in a time that depends on their lengths alone. */
export function timingSafeEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && engine.timingSafeEqual(a, b);
}
