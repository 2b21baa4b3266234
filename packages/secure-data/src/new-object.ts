import { FORMAT, MAX_NON_SECRET_SIZE } from "./blob.js";
import { copyOf, type ContentsMaker } from "./contents.js";
import { SecureDataError } from "./errors.js";
import { POLICY_FIELDS, STORE_KEYS, checkOptions } from "./options.js";
import { resolvePolicy, type PolicyOptions, type ProtectionPolicy, type Usage } from "./policy.js";
import type { Sealed, Sealer } from "./sealer.js";

/** The debug and application PCRs of a PC. */
const RESETTABLE_PCRS = [16, 23];

/** What goes with a new secret. */
export interface CreateOptions {
  /** What may be done with the object. An unknown field is refused. */
  readonly policy?: PolicyOptions | undefined;
  /** Public data that goes with the secret, such as a description. It cannot be changed unnoticed. */
  readonly nonSecret?: Uint8Array | string | undefined;
}

/** `CreateOptions`, checked and copied. */
export interface Plan {
  readonly policy: ProtectionPolicy;
  readonly nonSecret: Uint8Array;
}

export const copyNonSecret = (input: Uint8Array | string): Uint8Array =>
  copyOf(input, MAX_NON_SECRET_SIZE, "non-secret data");

export function planOf(options: CreateOptions = {}, defaultUsage: Usage): Plan {
  checkOptions(options, "a new secure object", ["policy", "nonSecret"], {
    ...POLICY_FIELDS,
    pcr: "policy.pcrs",
    ...STORE_KEYS,
  });
  return { policy: resolvePolicy(options.policy, defaultUsage), nonSecret: copyNonSecret(options.nonSecret ?? "") };
}

export function planFor(usage: Usage, options: CreateOptions | undefined): Plan {
  const plan = planOf(options, usage);
  if (plan.policy.usage === usage) return plan;
  throw new SecureDataError("WRONG_USAGE", `this object needs the usage ${usage}, not ${plan.policy.usage}`);
}

/** The first blob of an object. If it fails, no counter is left behind. */
export async function sealNew(sealer: Sealer, plan: Plan, makeContents: ContentsMaker): Promise<Sealed> {
  warnOfResettablePcrs(sealer, plan.policy);
  const { counters } = sealer.vault;
  const counter = plan.policy.versionTracking ? await counters.create() : undefined;
  try {
    const version = counter && { counter, value: await counters.read(counter) };
    return await sealer.seal({ ...plan, format: FORMAT, version }, makeContents);
  } catch (error) {
    await discardCounter(sealer, counter);
    throw error;
  }
}

function warnOfResettablePcrs(sealer: Sealer, { pcrs }: ProtectionPolicy): void {
  for (const pcr of pcrs.filter((pcr) => RESETTABLE_PCRS.includes(pcr))) {
    sealer.warn(`any program can reset PCR ${pcr} and bring its value back, so sealing to it keeps nobody out`);
  }
}

/** For clearing up after an error, which a second one should not hide. */
export async function discardCounter(sealer: Sealer, counter: Uint8Array | undefined): Promise<void> {
  if (counter) await sealer.vault.counters.delete(counter).catch(() => undefined);
}
