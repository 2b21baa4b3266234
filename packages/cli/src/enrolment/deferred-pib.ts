import { accessSync, constants, mkdirSync } from "node:fs";
import path from "node:path";
import type { KeyChain } from "@x/keychain";
import { resolveLocators, type OpenKeyChainOptions } from "@x/keychain-node";
import type { Name } from "@x/packet";
import { MemoryPibStore, type PibChange, type PibEntry, type PibLevel, type PibStore } from "@x/pib";
import type { Context } from "../context.js";
import { hasContent, locatorText, pibFile, withKeyChain } from "../key-chain.js";

/** As `withKeyChain`, but a missing pib.db is created only by the first change, so that a failure leaves none. */
export function withDeferredKeyChain<Result>(
  context: Context,
  work: (keyChain: KeyChain) => Promise<Result>,
  options: OpenKeyChainOptions = {},
): Promise<Result> {
  const { pib } = resolveLocators(context.locators);
  const file = pibFile(context, pib);
  // A place that cannot be written must fail now, before an invitation is spent.
  if (file === undefined || hasContent(file) || !canCreate(file)) return withKeyChain(context, work, options);
  const pibSchemes: OpenKeyChainOptions["pibSchemes"] = {
    [pib.scheme]: ({ location, home }) =>
      new DeferredPibStore(locatorText(pib), file, async () =>
        (await import("@x/pib-file")).openFilePib({ location, home }),
      ),
  };
  return withKeyChain(context, work, { ...options, pibSchemes });
}

function canCreate(file: string): boolean {
  try {
    mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    accessSync(path.dirname(file), constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Reads as empty until it is changed, or until another process has made the file. */
class DeferredPibStore implements PibStore {
  readonly locator: string;
  readonly #file: string;
  readonly #open: () => Promise<PibStore>;
  #opened: Promise<PibStore> | undefined;

  constructor(locator: string, file: string, open: () => Promise<PibStore>) {
    this.locator = locator;
    this.#file = file;
    this.#open = open;
  }

  async get(level: PibLevel, name: Name): Promise<PibEntry | undefined> {
    return (await this.#forReading()).get(level, name);
  }

  async list(level: PibLevel, parent?: Name): Promise<PibEntry[]> {
    return (await this.#forReading()).list(level, parent);
  }

  async getDefault(level: PibLevel, parent?: Name): Promise<PibEntry | undefined> {
    return (await this.#forReading()).getDefault(level, parent);
  }

  async tpmLocator(): Promise<string | undefined> {
    return (await this.#forReading()).tpmLocator();
  }

  async apply(changes: readonly PibChange[]): Promise<void> {
    return (await this.#forWriting()).apply(changes);
  }

  async close(): Promise<void> {
    await (await this.#opened)?.close?.();
  }

  async #forReading(): Promise<PibStore> {
    return this.#opened || hasContent(this.#file) ? this.#forWriting() : new MemoryPibStore();
  }

  #forWriting(): Promise<PibStore> {
    return (this.#opened ??= this.#open().catch((error: unknown) => {
      this.#opened = undefined;
      throw error;
    }));
  }
}
