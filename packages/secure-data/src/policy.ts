import { quote } from "@x/base";
import { optionsFault, pcrMask, pcrsIn } from "@x/tpm-core/internal";
import { invalidArgument } from "./errors.js";

// A blob stores positions in these two lists.
export const USAGES = ["data", "rsa-private-key", "rsa-public-key"] as const;
export const ACCESSES = ["use", "read", "update"] as const;

export type Usage = (typeof USAGES)[number];
export type Access = (typeof ACCESSES)[number];

/** What an object is and what may be done with it. It is sealed with the object and never changes. */
export interface ProtectionPolicy {
  readonly usage: Usage;
  /** Default: `read` for data, `use` for a private key, and both for a public key. */
  readonly access: readonly Access[];
  /** Whether an update shuts out older blobs. It takes one of the vault's counters. Default false. */
  readonly versionTracking: boolean;
  /** PCRs that must keep the values that they had at sealing. Default none. */
  readonly pcrs: readonly number[];
}

export type PolicyOptions = { readonly [Field in keyof ProtectionPolicy]?: ProtectionPolicy[Field] | undefined };

const DEFAULT_ACCESS: Readonly<Record<Usage, readonly Access[]>> = {
  data: ["read"],
  "rsa-private-key": ["use"],
  "rsa-public-key": ["use", "read"],
};

/** Fills in the defaults. A mistyped field is refused, because it would silently protect less. */
export function resolvePolicy(options: PolicyOptions = {}, defaultUsage: Usage = "data"): ProtectionPolicy {
  checkFields("policy field", options, ["usage", "access", "versionTracking", "pcrs"]);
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

export function checkFields(what: string, options: unknown, known: readonly string[]): void {
  const fault = optionsFault(what, options, known);
  if (fault) throw invalidArgument(fault);
}

function checkAmong(what: string, given: readonly unknown[], known: readonly string[]): void {
  for (const value of given) {
    if (known.includes(value as string)) continue;
    throw invalidArgument(`unknown ${what} ${quote(String(value))}; use ${known.join(", ")}`);
  }
}
