import { quote } from "@x/base";
import { optionsFault, pcrMask, pcrsIn } from "@x/tpm-core/internal";
import { invalidArgument } from "./errors.js";
import { POLICY_FIELDS, checkOptions } from "./options.js";

// A blob stores positions in these two lists.
export const USAGES = ["data", "rsa-private-key", "rsa-public-key"] as const;
export const ACCESSES = ["use", "read", "update"] as const;

/** What an object is: `data`, `rsa-private-key` or `rsa-public-key`. */
export type Usage = (typeof USAGES)[number];
/**
 * What may be done with an object: `use`, `read` or `update`. Data has no use, so without `read` it never comes back.
 */
export type Access = (typeof ACCESSES)[number];

/** What an object is and what may be done with it. It is sealed with the object and never changes. */
export interface ProtectionPolicy {
  /** Default: that of a `PrivateKey` or `PublicKey`, else `data`. */
  readonly usage: Usage;
  /** Default: `read` for data, `use` for a private key, and both for a public key. */
  readonly access: readonly Access[];
  /** Whether an update shuts out older blobs. It takes one of the vault's counters. Default false. */
  readonly versionTracking: boolean;
  /** SHA-256 PCRs, from 0 to 23, that must keep the values that they had at sealing. Default none. */
  readonly pcrs: readonly number[];
}

/** A policy in which any field may be left to its default. */
export type PolicyOptions = { readonly [Field in keyof ProtectionPolicy]?: ProtectionPolicy[Field] | undefined };

const DEFAULT_ACCESS: Readonly<Record<Usage, readonly Access[]>> = {
  data: ["read"],
  "rsa-private-key": ["use"],
  "rsa-public-key": ["use", "read"],
};

/** Fills in the defaults. */
export function resolvePolicy(options: PolicyOptions = {}, defaultUsage: Usage = "data"): ProtectionPolicy {
  checkFields(options);
  const { usage = defaultUsage, versionTracking = false } = options;
  checkAmong("usage", [usage], USAGES);
  const { access = DEFAULT_ACCESS[usage] } = options;
  if (!Array.isArray(access) || access.length === 0)
    throw invalidArgument(`access must list some of ${ACCESSES.join(", ")}`);
  checkAmong("access", access, ACCESSES);
  if (typeof versionTracking !== "boolean") throw invalidArgument("versionTracking must be true or false");
  return Object.freeze({
    usage,
    access: Object.freeze(ACCESSES.filter((right) => access.includes(right))),
    versionTracking,
    pcrs: Object.freeze(pcrsIn(pcrMask(options.pcrs))),
  });
}

/** Every field of a policy is a demand, so one that is unknown cannot be passed over. */
function checkFields(options: unknown): void {
  const known = Object.keys(POLICY_FIELDS);
  checkOptions(options, "a policy", known, { pcr: "pcrs" });
  const fault = optionsFault("policy field", options, known);
  if (fault) throw invalidArgument(fault);
}

function checkAmong(what: string, given: readonly unknown[], known: readonly string[]): void {
  for (const value of given) {
    if (known.includes(value as string)) continue;
    throw invalidArgument(`unknown ${what} ${quote(String(value))}; use ${known.join(", ")}`);
  }
}
