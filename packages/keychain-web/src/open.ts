import { checkOptionKeys } from "@x/base";
import { KeyChain, KeyChainError, type KeyChainOptions } from "@x/keychain";
import { SqlPibStore, type PibStore } from "@x/pib";
import type { TpmBackend } from "@x/tpm-core";
import { Database } from "./database.js";
import { SharedSqlDriver } from "./shared-driver.js";
import { WebTpmBackend } from "./web-backend.js";

/** Which of the stores of this origin to open. */
export interface WebStoreOptions {
  /** Tells one key chain of an origin from another. Default `default`. */
  readonly name?: string | undefined;
  /**
   * Where the page serves `sql.js/dist/sql-wasm-browser.wasm`. By default sql.js looks beside the page. With Vite:
   * `import wasmUrl from "sql.js/dist/sql-wasm-browser.wasm?url"`.
   */
  readonly wasmUrl?: string | undefined;
}

/** What `openWebKeyChain` takes. */
export interface WebKeyChainOptions extends WebStoreOptions, Omit<KeyChainOptions, "pib" | "tpm"> {}

/**
 * Opens this origin's key chain, and creates it if it is missing. Any number of tabs may have it open: each transaction
 * takes a Web Lock, and first catches up with what other tabs stored.
 *
 * It lives in the IndexedDB database `xsec:<name>`, version 1. The object store `pib` holds the `pib.db` image under
 * `image`, and a value that changes with it under `revision`. The object store `keys` holds
 * `{ spki, signing, decrypting }` under the hex of each key's Name TLV.
 */
export async function openWebKeyChain(options: WebKeyChainOptions = {}): Promise<KeyChain> {
  const tpm = await openWebTpm(options);
  const pib = await openWebPib(options).catch(async (error: unknown) => {
    await tpm.close?.();
    throw error;
  });
  return KeyChain.open({ ...options, pib, tpm });
}

/** The PIB alone, for a key chain whose keys live elsewhere. */
export async function openWebPib(options: WebStoreOptions = {}): Promise<PibStore> {
  checkOptions(options);
  const { name = "default", wasmUrl } = options;
  return SqlPibStore.open(new SharedSqlDriver(await Database.open(name), wasmUrl), { locator: `pib-web:${name}` });
}

/** The keys alone, for a key chain whose PIB lives elsewhere. */
export async function openWebTpm(options: Pick<WebStoreOptions, "name"> = {}): Promise<TpmBackend> {
  checkOptions(options);
  return new WebTpmBackend(await Database.open(options.name ?? "default"));
}

function checkOptions(options: object): void {
  checkOptionKeys(options, {
    of: "a browser key chain",
    known: ["name", "wasmUrl", "allowReset", "defaultKeyParams", "clock"],
    toError: (message) => new KeyChainError("INVALID_ARGUMENT", message),
  });
}
