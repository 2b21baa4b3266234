const PAUSE = 50;

/** Blocks this thread for a moment, in which another process can finish its write. */
export function waitBriefly(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE);
}
