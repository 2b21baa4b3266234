import type { RevocationReason } from "@x/revocation";
import { parseReason } from "@x/revocation/internal";
import { asUsage } from "../arguments.js";

/** For the commands that call `reasonArgument`. */
export const REASON_OPTION = {
  reason: { value: "REASON", help: "such as key-compromise, ca-compromise or superseded; default unspecified" },
} as const;

/** Reads why a certificate is revoked. */
export function reasonArgument(text = "unspecified"): RevocationReason {
  return asUsage(() => parseReason(text));
}
