import type { ValidationPolicy } from "../policy.js";

/** Accepts every packet, signed or not, without any check. For tests. */
export function acceptAllPolicy(): ValidationPolicy {
  return { check: () => ({ action: "accept" }) };
}
