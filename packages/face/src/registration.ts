import type { Registration } from "@x/packet";

/** A Registration that withdraws once, however often it is closed. */
export function registration(withdraw: () => unknown): Registration {
  let closing: Promise<void> | undefined;
  const run = async (): Promise<void> => void (await withdraw());
  const close = (): Promise<void> => (closing ??= run());
  return { close, [Symbol.asyncDispose]: close };
}
