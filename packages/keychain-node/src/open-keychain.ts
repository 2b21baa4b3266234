import { KeyChain, type KeyChainOptions } from "@x/keychain";
import { homeOf } from "@x/packet/internal/node";
import type { PibStore } from "@x/pib";
import type { TpmBackend } from "@x/tpm-core";
import { invalidLocator, resolveLocators, type Locator, type LocatorOptions } from "./locators.js";
import { PIB_SCHEMES, TPM_SCHEMES, type Schemes } from "./schemes.js";

/** What `openKeyChain` takes. */
export interface OpenKeyChainOptions extends LocatorOptions, Omit<KeyChainOptions, "pib" | "tpm"> {
  /** Further back ends, by scheme. They apply to this call alone, and may replace a built-in one. */
  readonly pibSchemes?: Schemes<PibStore> | undefined;
  /** As `pibSchemes`, for the places where private keys are kept. */
  readonly tpmSchemes?: Schemes<TpmBackend> | undefined;
}

const MOVE_FROM_MACOS =
  "xsec cannot reach the macOS keychain. Move each key with `ndnsec export` and `xsec import`, " +
  "which carry it in a SafeBag, into a new PIB that uses tpm-file:";

/** Opens the key chain that ndnsec would open, or the one that the locators name, and creates it if it is missing. */
export async function openKeyChain(options: OpenKeyChainOptions = {}): Promise<KeyChain> {
  const locators = resolveLocators(options);
  // Both schemes are looked up first, so that a mistyped one creates nothing.
  const openPib = opener(locators.pib, { ...PIB_SCHEMES, ...options.pibSchemes }, options);
  const openTpm = opener(locators.tpm, { ...TPM_SCHEMES, ...options.tpmSchemes }, options);

  const tpm = await openTpm();
  const pib = await openPib().catch(async (error: unknown) => {
    await tpm.close?.();
    throw error;
  });
  return KeyChain.open({ ...options, pib, tpm });
}

function opener<Backend>(locator: Locator, schemes: Schemes<Backend>, options: LocatorOptions): () => Promise<Backend> {
  const { scheme, location } = locator;
  if (!Object.hasOwn(schemes, scheme)) {
    const known = `its scheme must be one of ${Object.keys(schemes).join(", ")}`;
    throw invalidLocator(locator, scheme === "tpm-osxkeychain" ? MOVE_FROM_MACOS : known);
  }
  return async () => schemes[scheme]!({ location, home: homeOf(options), env: options.env ?? process.env });
}
