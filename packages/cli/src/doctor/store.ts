import { resolveLocators, type Locator } from "@x/keychain-node";
import { homeOf } from "@x/packet/internal/node";
import { Pib, type IdentityNode } from "@x/pib";
import { openFilePib } from "@x/pib-file";
import { FileTpmBackend } from "@x/tpm-file";
import type { Context } from "../context.js";
import { hasContent, locatorText, pibFile, withExistingKeyChain } from "../key-chain.js";
import { ndnCxxPib } from "../sharing.js";

/** A key chain as it lies on disk. It is read without a KeyChain, which refuses one whose halves do not match. */
export interface Store {
  /** The user's home folder. */
  readonly home: string;
  /** The PIB that options or configuration choose. */
  readonly pibLocator: string;
  /** Undefined for a PIB that is not a file. */
  readonly pibFile: string | undefined;
  /** Whether its file is there and has content. */
  readonly pibExists: boolean;
  /** Why the PIB could not be read. Its tree is empty then. */
  readonly pibError?: unknown;
  /** Its identities, keys and certificates. */
  readonly tree: readonly IdentityNode[];
  /** The TPM that options or configuration choose. */
  readonly tpmLocator: string;
  /** The TPM that the PIB says it belongs to. */
  readonly recordedTpmLocator?: string | undefined;
  /** The TPM that holds the PIB's keys: the recorded one, if there is one. */
  readonly keysLocator: string;
  /** That TPM, if it is a folder of key files. */
  readonly keyFiles: FileTpmBackend | undefined;
}

/** Reads the chosen key chain's PIB. It creates and changes nothing. */
export async function readStore(context: Context): Promise<Store> {
  const { pib, tpm } = resolveLocators(context.locators);
  const home = homeOf(context.locators);
  const file = pibFile(context, pib);
  // Nothing else is on disk. Opening it shows whether its scheme is known.
  if (file === undefined) await withExistingKeyChain(context, async () => undefined);

  const pibExists = file !== undefined && hasContent(file);
  const content = pibExists ? await readPib(pib, home) : { tree: [] };
  const keysLocator = content.recordedTpmLocator ?? locatorText(tpm);
  return {
    ...content,
    home,
    pibLocator: locatorText(pib),
    pibFile: file,
    pibExists,
    tpmLocator: locatorText(tpm),
    keysLocator,
    keyFiles: fileBackend(keysLocator, home),
  };
}

/** The content of the PIB that ndn-cxx opens, if that is another. The two may keep their keys in one folder. */
export async function readUsualPib(store: Store, context: Context): Promise<readonly IdentityNode[]> {
  const usual = ndnCxxPib(context);
  const file = pibFile(context, usual);
  return file !== undefined && file !== store.pibFile && hasContent(file)
    ? (await readPib(usual, store.home)).tree
    : [];
}

/** The folder of key files that a locator names, if it names one. */
export function fileBackend(locator: string, home: string): FileTpmBackend | undefined {
  const location = /^tpm-file:(.*)$/s.exec(locator)?.[1];
  return location === undefined ? undefined : new FileTpmBackend({ location, home });
}

async function readPib(
  { location }: Locator,
  home: string,
): Promise<Pick<Store, "tree" | "recordedTpmLocator" | "pibError">> {
  let pib: Pib | undefined;
  try {
    pib = new Pib(await openFilePib({ location, home, readOnly: true }));
    return { tree: await pib.tree(), recordedTpmLocator: await pib.tpmLocator() };
  } catch (pibError) {
    return { tree: [], pibError };
  } finally {
    await pib?.close();
  }
}
