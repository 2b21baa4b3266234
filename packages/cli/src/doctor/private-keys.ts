import { codeOf, messageOf } from "@x/base";
import { isSamePublicKey } from "@x/crypto/internal";
import { openKeyChain } from "@x/keychain-node";
import type { KeyChain } from "@x/keychain";
import type { Key } from "@x/pib";
import type { Context } from "../context.js";
import { shell, xsec, type Finding } from "./finding.js";
import { hardwareBackend } from "./hardware.js";
import { HeldCertificates } from "./held-certificates.js";
import type { Store } from "./store.js";

/** Looks for keys that cannot sign. */
export async function* checkPrivateKeys(store: Store, context: Context): AsyncIterable<Finding> {
  const keys = store.tree.flatMap((identity) => identity.keys.map(({ key }) => key));
  // Where no keys are to be looked for, opening the chosen TPM still shows whether its locator is good.
  // A token's locator names code to load, and where the PIN is. Only the user may choose those, never a PIB.
  const isToken = store.keysLocator.startsWith("tpm-pkcs11:");
  if (isToken && !store.tpmLocator.startsWith("tpm-pkcs11:")) return;
  const locator = keys.length > 0 && !isToken ? store.keysLocator : store.tpmLocator;
  const held = new HeldCertificates(store.tree, context.clock.now());
  let keyChain: KeyChain | undefined;
  try {
    // Beside a PIB in memory, which leaves the real one alone.
    keyChain = await openKeyChain({ ...context.locators, pib: "pib-memory:", tpm: locator });
    for (const key of keys) {
      const finding = await examine(key, restoration(key, held, context), keyChain, store, context);
      if (finding) yield finding;
    }
  } catch (error) {
    const message = `its private keys could not be checked: ${messageOf(error)}`;
    const fix = `${xsec(context, "doctor")} # again, once that is mended`;
    yield { severity: "error", code: "TPM_UNAVAILABLE", subject: locator, message, fix };
  } finally {
    await keyChain?.close();
  }
}

async function examine(
  key: Key,
  restore: string,
  { tpm }: KeyChain,
  store: Store,
  context: Context,
): Promise<Finding | undefined> {
  const file = (store.keyFiles ?? (await hardwareBackend(store, context)))?.keyFile(key.name);
  const about = { severity: "error", subject: context.uri(key.name) } as const;
  const replace = file ? `${shell("mv", "-n", file, `${file}.damaged`)} && ${restore}` : restore;
  try {
    if (isSamePublicKey((await tpm.publicKey(key.name)).spki, key.spki)) return undefined;
    const message = `the private key in ${file ?? tpm.locator} does not fit its public key`;
    return { ...about, code: "PRIVATE_KEY_MISMATCH", message, fix: replace };
  } catch (error) {
    if (codeOf(error) === "KEY_NOT_FOUND") {
      const message = `its private half is missing from ${file ?? tpm.locator}, so it cannot sign`;
      return { ...about, code: "PRIVATE_KEY_MISSING", message, fix: restore };
    }
    if (codeOf(error) === "MALFORMED_KEY") {
      return { ...about, code: "PRIVATE_KEY_DAMAGED", message: messageOf(error), fix: replace };
    }
    if (!file) throw error;
    return { ...about, code: "PRIVATE_KEY_UNREADABLE", message: messageOf(error), fix: shell("chmod", "400", file) };
  }
}

/** How to get a key back. Deleting it instead deletes its certificates, which the chains of other keys may need. */
function restoration(key: Key, held: HeldCertificates, context: Context): string {
  const dependents = held.ofKey(key.name).flatMap((own) => held.dependentsOf(own));
  const names = new Set(dependents.map(({ certificate }) => context.uri(certificate.identity)));
  const cost = names.size === 0 ? "" : `, and breaking the chain of ${[...names].join(", ")}`;
  const [restore, remove] = [xsec(context, "import", "BACKUP.safebag"), xsec(context, "delete", "-k", key.name)];
  return `${restore} # or, with no backup${cost}: ${remove}`;
}
