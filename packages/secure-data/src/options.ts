import { checkOptionKeys } from "@x/base";
import { invalidArgument } from "./errors.js";

/** The fields of a policy, each with its place in the options that hold one. */
export const POLICY_FIELDS = {
  usage: "policy.usage",
  access: "policy.access",
  versionTracking: "policy.versionTracking",
  pcrs: "policy.pcrs",
};

/** Refuses what is no object, near misses, and the keys in `misplaced`, each of which names the option meant. */
export function checkOptions(
  options: unknown,
  of: string,
  known: readonly string[],
  misplaced: Readonly<Record<string, string>> = {},
): void {
  if (Object.prototype.toString.call(options) !== "[object Object]") {
    throw invalidArgument(`${of} takes an object with some of ${known.join(", ")}`);
  }
  checkOptionKeys(options as object, { of, known, misplaced, toError: invalidArgument });
}

/** For `misplaced`: keys that belong to another call altogether. */
export function belongIn(place: string, keys: readonly string[]): Record<string, string> {
  return Object.fromEntries(keys.map((key) => [key, `${key} in ${place}`]));
}

/** What is fixed when an object is made. */
export const POLICY_KEYS = ["policy", ...Object.keys(POLICY_FIELDS), "pcr"];
export const STORE_KEYS = belongIn("new SecureStore()", ["password", "passphrase"]);
