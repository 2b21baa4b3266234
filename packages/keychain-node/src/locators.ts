import path from "node:path";
import { checkOptionKeys, messageOf, quote } from "@x/base";
import { KeyChainError } from "@x/keychain";
import { clientSetting, homeOf, type ClientSetting } from "@x/packet/internal/node";
import { parseTokenLocation, realPath, tokenFolder } from "@x/tpm-core/internal/node";

/** Says which key chain is meant. */
export interface LocatorOptions {
  /** A locator, such as `pib-sqlite3:/dir`. Default: `NDN_CLIENT_PIB`, else client.conf, else `pib-sqlite3:`. */
  readonly pib?: string | undefined;
  /** A locator, such as `tpm-file:/dir`. Default: `NDN_CLIENT_TPM`, else client.conf, else `tpm-file:`. */
  readonly tpm?: string | undefined;
  /** Stands in for the user's home folder. */
  readonly home?: string | undefined;
  /** Stands in for `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The folders searched for client.conf after `~/.ndn`. Default `/usr/local/etc/ndn` and `/etc/ndn`. */
  readonly systemConfigDirs?: readonly string[] | undefined;
}

/** Names a back end and its place, as `scheme:location`. */
export interface Locator {
  /** The kind of back end, such as `tpm-file`. */
  readonly scheme: string;
  /** What follows the colon. Empty means the back end's usual place. */
  readonly location: string;
  /** The variable, or the file and line, that set it. Undefined if it was given or is the default. */
  readonly source: string | undefined;
}

// Those of `openKeyChain` too, which has to refuse a slip before it opens or creates anything.
const OPTION_KEYS = {
  of: "openKeyChain()",
  known: "pib tpm home env systemConfigDirs pibSchemes tpmSchemes allowReset defaultKeyParams clock".split(" "),
  misplaced: { pibLocator: "pib", tpmLocator: "tpm" },
};

/** What a client.conf from the days of security v1 says. */
const V1_SPELLINGS = new Map([
  ["pib=sqlite3", "pib-sqlite3:"],
  ["tpm=file", "tpm-file:"],
  ["tpm=osx-keychain", "tpm-osxkeychain:"],
]);

/** The locators that `openKeyChain` would use. It opens nothing. */
export function resolveLocators(options: LocatorOptions = {}): {
  /** Where identities and certificates are. */
  pib: Locator;
  /** Where private keys are. */
  tpm: Locator;
} {
  // A bare locator would be passed over, and the user's own key chain opened in its place.
  if (typeof options !== "object" || options === null) {
    throw new KeyChainError(
      "INVALID_ARGUMENT",
      'expected options, such as { pib: "pib-sqlite3:DIR", tpm: "tpm-file:DIR" }',
    );
  }
  checkOptionKeys(options, { ...OPTION_KEYS, toError: (message) => new KeyChainError("INVALID_ARGUMENT", message) });
  const setting = (key: "pib" | "tpm"): Locator | undefined => {
    const given = options[key];
    const found: Partial<ClientSetting> | undefined = given ? { value: given } : clientSetting(key, options);
    return found && parseLocator((!given && V1_SPELLINGS.get(`${key}=${found.value}`)) || found.value!, found.source);
  };
  const [pib, tpm] = [setting("pib"), setting("tpm")];
  const ownFolder = tpm && hardwareFolder(tpm, homeOf(options));
  if (ownFolder) return { pib: hardwarePib(pib, tpm, ownFolder, options), tpm };
  return {
    pib: pib ?? parseLocator("pib-sqlite3:"),
    // Key files that no PIB will list again would only pile up.
    tpm: tpm ?? parseLocator(pib?.scheme === "pib-memory" ? "tpm-memory:" : "tpm-file:"),
  };
}

function parseLocator(text: string, source?: string): Locator {
  const [, scheme, location = ""] = /^([^:]*)(?::(.*))?$/s.exec(text)!;
  const problem = text.includes("\0") ? "it holds a zero byte" : /^~(?:\/|$)/.test(location) && "write out the ~";
  if (problem) throw invalidLocator({ scheme: scheme!, location, source }, problem);
  return { scheme: scheme!, location, source };
}

export function invalidLocator({ scheme, location, source }: Locator, problem: string, cause?: unknown): KeyChainError {
  const shown = `${scheme}:${location}`.replace(/(pin(?![-_]?source)[\w-]*=).*/is, "$1...");
  const message = `cannot use the locator ${quote(shown)}${source ? ` from ${source}` : ""}`;
  return new KeyChainError("INVALID_LOCATOR", `${message}: ${problem}`, { cause });
}

/** Where a hardware back end keeps its PIB unless another is named. Undefined for other back ends. */
function hardwareFolder(tpm: Locator, home: string): string | undefined {
  if (tpm.scheme === "tpm-hw") return tpm.location || path.resolve(home, ".ndn", "tpm-hw");
  if (tpm.scheme !== "tpm-pkcs11") return undefined;
  try {
    return tokenFolder(parseTokenLocation(tpm.location), home);
  } catch (cause) {
    throw invalidLocator(tpm, messageOf(cause), cause);
  }
}

/** Any ndn-cxx program erases its default PIB when that records another TPM, so a hardware key chain has its own. */
function hardwarePib(pib: Locator | undefined, tpm: Locator, ownFolder: string, options: LocatorOptions): Locator {
  const shared = path.resolve(homeOf(options), ".ndn");
  // A configured PIB is the one that ndn-cxx pairs with the configured TPM, not with one that is given here.
  const applies = pib && (pib.source === undefined || tpm.source !== undefined);
  const chosen = applies ? pib : parseLocator(`pib-sqlite3:${ownFolder}`);
  if (chosen.scheme === "pib-sqlite3" && realPath(path.resolve(chosen.location || shared)) === realPath(shared)) {
    throw new KeyChainError(
      "LOCATOR_MISMATCH",
      `${path.join(shared, "pib.db")} cannot hold hardware keys, because any ndn-cxx program would erase them. ` +
        "Nothing was changed. Leave out the PIB locator, or name another folder.",
    );
  }
  return chosen;
}
