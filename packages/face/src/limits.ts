import { FaceError, type Packet } from "@x/packet";

/** The largest packet that forwarders carry. */
export const MAX_NETWORK_PACKET = 8800;

/** NFD puts NDNLPv2 headers around a packet of the full size. */
export const MAX_FRAME = MAX_NETWORK_PACKET + 200;

/** How many Interests a face waits for, and how many it answers, at one time. */
export const DEFAULT_MAX_PENDING = 10_000;

export function checkSize({ name, wire }: Packet): void {
  if (wire.length <= MAX_NETWORK_PACKET) return;
  const size = `has ${wire.length} bytes, and a forwarder carries ${MAX_NETWORK_PACKET}`;
  throw new FaceError("LIMIT_EXCEEDED", `${name.toString()} ${size}; split its content over several packets`);
}
