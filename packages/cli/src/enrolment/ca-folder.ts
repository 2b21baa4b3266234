// A CA's folder: ca.conf, the store ca.db, and a copy of its certificate, ca.cert. Its key is in a key chain.
import { existsSync } from "node:fs";
import path from "node:path";
import type { KeyChain } from "@x/keychain";
import { openPostgresStore, openSqliteStore, parseCaConfig, type CaConfig, type CaStore } from "@x/ndncert/ca";
import { homeOf } from "@x/packet/internal/node";
import { XsecError } from "@x/tlv";
import type { Values } from "../command.js";
import { Context } from "../context.js";
import { UsageError } from "../errors.js";
import { readInput } from "../input.js";
import { hasContent, withExistingKeyChain } from "../key-chain.js";

/** Every `ca` command takes this. */
export const DIR_OPTION = { dir: { value: "DIR", help: "the CA's folder; default ~/.ndn/ca" } } as const;

/** For the commands that read a CA's configuration. */
export const CA_OPTIONS = {
  ...DIR_OPTION,
  config: { short: "c", value: "FILE", help: "the configuration, such as the C++ server's; default DIR/ca.conf" },
} as const;

const POSTGRES = /^postgres(?:ql)?:\/\//;
const MAX_CONFIG_SIZE = 1024 * 1024;

/** The folder that `--dir` names, or the default one. */
export function caFolder(context: Context, dir: string | undefined): string {
  if (dir === "") throw new UsageError("--dir cannot be empty");
  return path.resolve(dir ?? path.join(homeOf(context.locators), ".ndn", "ca"));
}

/** Reads the CA's configuration, and opens its store for the time of `work`. */
export async function withCaStore<Result>(
  context: Context,
  values: Values<typeof CA_OPTIONS>,
  work: (store: CaStore, config: CaConfig) => Promise<Result>,
): Promise<Result> {
  const folder = caFolder(context, values.dir);
  const config = await readConfig(context, values.config ?? path.join(folder, "ca.conf"));
  const file =
    config.store === undefined || POSTGRES.test(config.store) ? undefined : path.resolve(folder, config.store);
  // An empty store in its place would forget what was issued and revoked.
  if (file !== undefined && !hasContent(file)) {
    const advice = 'restore it from a backup, or take "store" out of the configuration to begin an empty one';
    throw new XsecError("STORE_FAILED", `the CA's store ${file} is missing; ${advice}`);
  }
  const store = await openStore(folder, config.store);
  try {
    return await work(store, config);
  } finally {
    await store.close();
  }
}

/** Opens the key chain with the CA's key: that of `--pib` and `--tpm`, else of the configuration, else the user's. */
export function withCaKeyChain<Result>(
  context: Context,
  config: CaConfig,
  work: (keyChain: KeyChain, context: Context) => Promise<Result>,
): Promise<Result> {
  const { pib = config.pib, tpm = config.tpm } = context.locators;
  const own = new Context(context.host, { pib, tpm });
  return withExistingKeyChain(own, async (keyChain) => {
    const { name, key } = config.options;
    if (await (key === undefined ? keyChain.pib.has("identity", name) : keyChain.pib.has("key", key))) {
      return work(keyChain, own);
    }
    const problem = `the key of the CA ${String(name)} is not in the key chain ${keyChain.pib.locator}`;
    const advice = "run this as the user who made the CA, give --pib and --tpm, or bring the key with 'xsec import'";
    throw new XsecError("NOT_FOUND", `${problem}; ${advice}`);
  });
}

/** Opens a store, and creates it if it is missing. */
export function openStore(folder: string, location = "ca.db"): Promise<CaStore> {
  if (POSTGRES.test(location)) return openPostgresStore(location);
  if (location.includes("://")) throw new XsecError("INVALID_CONFIG", "a store is a file, or a postgres:// URL");
  return openSqliteStore(path.resolve(folder, location));
}

async function readConfig(context: Context, file: string): Promise<CaConfig> {
  if (!existsSync(file)) {
    throw new XsecError("NOT_FOUND", `there is no ${file}; make a CA with 'xsec ca init NAME', or give --dir`);
  }
  const options = { maxSize: MAX_CONFIG_SIZE };
  const anchors = path.join(path.dirname(file), "challenge-credential.conf");
  const credentials = existsSync(anchors) ? await readInput(context, anchors, (bytes) => bytes, options) : undefined;
  return readInput(context, file, (content) => parseCaConfig(content, credentials), options);
}
