import { equalBytes } from "@x/base";
import type { HmacKey, PublicKey } from "@x/crypto";
import { Certificate, Name, keyNameOf, type NameLike } from "@x/packet";
import { invalidArgument } from "../errors.js";
import { checkPolicy, reject, rejectUnlocated, type PolicyDecision, type ValidationPolicy } from "../policy.js";
import { checkValidity } from "../refusals.js";

/** A key, under the name that KeyLocators give it. A certificate stands for its key, within its validity period. */
export type TrustedKey =
  | Certificate
  | {
      /** The key's name. */
      readonly name: NameLike;
      /** What signatures are checked with. */
      readonly key: PublicKey | HmacKey;
    };

/** The part of a `Pib` that the policy needs. */
export interface KeyDirectory {
  /** Whether there is a key of this name. */
  has(level: "key", name: Name): Promise<boolean>;
  /** The key of this name. */
  key(name: Name): Promise<{
    /** What its signatures are checked with. */
    readonly publicKey: PublicKey;
  }>;
}

type Lookup = (name: Name, time: number) => PolicyDecision | undefined | Promise<PolicyDecision | undefined>;

/**
 * The given keys may sign any name, with no chain. A PIB is asked for each packet, so deleting a key ends its trust.
 * Packets of other signers go to `inner`, and without one they are refused.
 */
export function trustedKeysPolicy(
  keys: Iterable<TrustedKey> | KeyDirectory,
  inner?: ValidationPolicy,
): ValidationPolicy {
  if (inner) checkPolicy("inner", inner);
  if (typeof keys !== "object" || !keys || !(Symbol.iterator in keys || ("key" in keys && "has" in keys))) {
    throw invalidArgument("give the trusted keys as a list, or as keyChain.pib");
  }
  const lookUp = Symbol.iterator in keys ? listLookup(keys) : directoryLookup(keys);
  return {
    async check(request) {
      const { keyLocator, time } = request;
      const decision = keyLocator && (await lookUp(keyNameOf(keyLocator) ?? keyLocator, time));
      if (decision ?? inner) return decision ?? inner!.check(request);
      return keyLocator ? reject(`its signer ${keyLocator.toString()} is not a trusted key`) : rejectUnlocated(request);
    },
  };
}

function directoryLookup(pib: KeyDirectory): Lookup {
  return async (name) =>
    (await pib.has("key", name)) ? { action: "verify", key: (await pib.key(name)).publicKey } : undefined;
}

function listLookup(keys: Iterable<TrustedKey>): Lookup {
  const byName = new Map<string, TrustedKey[]>();
  for (const key of keys) {
    const { id } = key instanceof Certificate ? key.keyName : Name.from(key.name);
    // Without a key, the decision would ask for a chain instead.
    if (!(key instanceof Certificate) && !key.key)
      throw invalidArgument(`the trusted key ${String(key.name)} has no key`);
    byName.set(id, [...(byName.get(id) ?? []), key]);
  }
  return (name, time) => {
    const entries = byName.get(name.id) ?? [];
    const decisions = entries.map((key): PolicyDecision => {
      if (!(key instanceof Certificate)) return { action: "verify", key: key.key };
      const refusal = checkValidity(key, time);
      if (!refusal) return { action: "verify", key: key.publicKey, keyCertificates: alike(key, entries, time) };
      return { ...refusal, reason: `its signer's certificate ${key.name.toString()}: ${refusal.reason}` };
    });
    return decisions.find(({ action }) => action === "verify") ?? decisions[0];
  };
}

/** The certificates that hold the same public key and are in date, so that a revoked one hides no good one. */
function alike(certificate: Certificate, entries: readonly TrustedKey[], time: number): Certificate[] {
  return entries.filter(
    (other): other is Certificate =>
      other === certificate ||
      (other instanceof Certificate && other.isValidAt(time) && equalBytes(other.content, certificate.content)),
  );
}
