// What the ndn-cxx programs that share a key chain will make of it.
import { quote } from "@x/base";
import type { KeyChain } from "@x/keychain";
import { resolveLocators, type Locator } from "@x/keychain-node";
import { clientSetting } from "@x/packet/internal/node";
import type { Key } from "@x/pib";
import type { Context } from "./context.js";
import { pibFile } from "./key-chain.js";

/** The PIB that ndn-cxx opens. It sees the environment and client.conf, but not our options. */
export function ndnCxxPib({ locators: { env } }: Context): Locator {
  return resolveLocators({ env, tpm: "tpm-file:" }).pib;
}

/** Why ndn-cxx would erase a PIB that records this TPM, if it would. It compares locators as text. */
export function erasureRisk(
  context: Context,
  file: string | undefined,
  recorded: string | undefined,
): { message: string; source: string | undefined } | undefined {
  if (recorded === undefined || file === undefined || file !== pibFile(context, ndnCxxPib(context))) return undefined;
  const { value = "tpm-file:", source } = clientSetting("tpm", { env: context.locators.env }) ?? {};
  const configured = value.includes(":") ? value : `${value}:`;
  // With a scheme that it does not know, it stops before it opens the PIB.
  if (configured === recorded || !/^tpm-(?:file|memory|osxkeychain):/.test(configured)) return undefined;
  const message =
    `it belongs to ${quote(recorded)}, but ndn-cxx is set to use ${quote(configured)}${source ? ` by ${source}` : ""}. ` +
    "Any ndn-cxx program, even ndnsec list, would erase every identity in it";
  return { message, source };
}

/** Speaks up if ndn-cxx cannot use a key that was just added, or would erase it. */
export async function warnAboutSharing(context: Context, { pib, tpm }: KeyChain, key: Key): Promise<void> {
  const file = pibFile(context, resolveLocators(context.locators).pib);
  const risk = erasureRisk(context, file, await pib.tpmLocator());
  if (risk) context.note(`WARNING: ${file}: ${risk.message}. xsec doctor says how to mend that.`);
  if (key.algorithm?.type === "ed25519" && file !== undefined && tpm.scheme === "tpm-file") {
    context.note(
      `WARNING: ndn-cxx cannot use Ed25519 keys. NFD, ndnsec and other ndn-cxx programs that share this key chain ` +
        `cannot sign with ${key.name.toString()}, nor verify what it signs.`,
    );
  }
}
