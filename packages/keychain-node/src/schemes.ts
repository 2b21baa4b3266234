// Each back end is imported only when a locator names it.
import { codeOf } from "@x/base";
import { MemoryPibStore, type PibStore } from "@x/pib";
import { MemoryTpmBackend, TpmError, type TpmBackend } from "@x/tpm-core";

/** What a back end is opened with. */
export interface BackendContext {
  /** What follows the scheme and its colon. */
  readonly location: string;
  /** The user's home folder. */
  readonly home: string;
  /** The environment variables. */
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** Back ends by the scheme of their locators. */
export type Schemes<Backend> = Readonly<Record<string, (context: BackendContext) => Backend | Promise<Backend>>>;

export const PIB_SCHEMES: Schemes<PibStore> = {
  "pib-sqlite3": async (context) => (await import("@x/pib-file")).openFilePib(context),
  "pib-memory": () => new MemoryPibStore(),
};

export const TPM_SCHEMES: Schemes<TpmBackend> = {
  "tpm-file": async (context) => new (await import("@x/tpm-file")).FileTpmBackend(context),
  "tpm-hw": async (context) =>
    new (await import("@x/tpm-hw").catch(notInstalled("tpm-hw"))).HardwareTpmBackend(context),
  "tpm-pkcs11": async (context) =>
    new (await import("@x/tpm-pkcs11").catch(notInstalled("tpm-pkcs11"))).Pkcs11TpmBackend(context),
  "tpm-memory": () => new MemoryTpmBackend(),
};

function notInstalled(scheme: string): (cause: unknown) => never {
  return (cause) => {
    if (codeOf(cause) !== "ERR_MODULE_NOT_FOUND") throw cause;
    const message = `${scheme}: needs the optional package @x/${scheme}; install it beside @x/keychain-node`;
    throw new TpmError("TPM_LIBRARY_MISSING", message, { cause });
  };
}
