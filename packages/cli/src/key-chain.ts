import { statSync } from "node:fs";
import path from "node:path";
import { codeOf } from "@x/base";
import type { KeyChain } from "@x/keychain";
import { openKeyChain, resolveLocators, type Locator, type OpenKeyChainOptions } from "@x/keychain-node";
import type { Certificate, Name } from "@x/packet";
import { homeOf } from "@x/packet/internal/node";
import { MemoryPibStore, PibError, type Pib, type PibLevel, type PibStore } from "@x/pib";
import type { Context } from "./context.js";
import { withHint } from "./errors.js";

/** For whoever asks an empty key chain for something. */
export const EMPTY_HINT = "the key chain is empty; make a first key with 'xsec key-gen /your/name'";

type Work<Result> = (keyChain: KeyChain) => Promise<Result>;

/** Opens the user's key chain for the time of `work`, and creates it if it is missing. Read all input before. */
export async function withKeyChain<Result>(
  context: Context,
  work: Work<Result>,
  options: OpenKeyChainOptions = {},
): Promise<Result> {
  const tpmSchemes: OpenKeyChainOptions["tpmSchemes"] = {
    "tpm-hw": async (where) => (await import("./hardware.js")).promptingBackend(context, where),
    "tpm-pkcs11": async (where) => (await import("./token.js")).promptingToken(context, where),
  };
  const keyChain = await openKeyChain({ ...context.locators, clock: context.clock, tpmSchemes, ...options });
  try {
    return await work(keyChain);
  } finally {
    await keyChain.close();
  }
}

/** For work that adds no key: a missing PIB reads as an empty one, and is not created. */
export function withExistingKeyChain<Result>(context: Context, work: Work<Result>): Promise<Result> {
  const { pib } = resolveLocators(context.locators);
  const file = pibFile(context, pib);
  const hinted: Work<Result> = (keyChain) => work(keyChain).catch((error: unknown) => hintIfEmpty(error, keyChain));
  if (file === undefined || hasContent(file)) return withKeyChain(context, hinted);
  const empty = (): PibStore => Object.assign(new MemoryPibStore(), { locator: locatorText(pib) });
  return withKeyChain(context, hinted, { pibSchemes: { [pib.scheme]: empty } });
}

async function hintIfEmpty(error: unknown, { pib }: KeyChain): Promise<never> {
  const isMissing =
    codeOf(error) === "SIGNER_NOT_FOUND" ||
    (error instanceof PibError && /^(?:NOT_FOUND|NO_DEFAULT)$/.test(error.code));
  throw isMissing && (await pib.tree()).length === 0 ? withHint(error, EMPTY_HINT) : error;
}

/** A locator as it is written. */
export function locatorText({ scheme, location }: Locator): string {
  return `${scheme}:${location}`;
}

/** Undefined for a PIB that is not a file. */
export function pibFile(context: Context, { scheme, location }: Locator): string | undefined {
  if (scheme !== "pib-sqlite3") return undefined;
  return path.resolve(location || path.join(homeOf(context.locators), ".ndn"), "pib.db");
}

/** False for a file that is missing or empty. */
export function hasContent(file: string): boolean {
  const info = statSync(file, { throwIfNoEntry: false });
  return info !== undefined && (info.size > 0 || !info.isFile());
}

/** The certificate of this name, or the default one of the key or identity of this name. */
export async function findCertificate(pib: Pib, level: PibLevel, name: Name): Promise<Certificate> {
  if (level === "certificate") return pib.certificate(name);
  return (await (level === "key" ? pib.key(name) : (await pib.identity(name)).defaultKey())).defaultCertificate();
}
