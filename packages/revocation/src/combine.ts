import type { IsRevoked } from "@x/validator";
import { invalidArgument } from "./errors.js";

/**
 * One check out of several, such as a folder and the network. They are asked in order until one finds a revocation.
 * If one cannot tell, the packet is refused.
 */
export function combineRevocationChecks(...checks: readonly IsRevoked[]): IsRevoked {
  if (checks.length === 0 || checks.some((check) => typeof check !== "function")) {
    throw invalidArgument("combineRevocationChecks() takes one or more checks, such as revocationList(records)");
  }
  return async (...question) => {
    for (const check of checks) {
      const answer = await check(...question);
      if (answer) return answer;
    }
    return false;
  };
}
