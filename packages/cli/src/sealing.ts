import { quote } from "@x/base";
import type { Password } from "@x/crypto";
import { SecureStore, SoftwareKeyVault } from "@x/secure-data";
import { HardwareKeyVault } from "@x/tpm-hw";
import type { Context } from "./context.js";
import { UsageError } from "./errors.js";
import { OUTPUT_OPTION } from "./output.js";
import { PASSWORD_OPTIONS } from "./password.js";

/** The options that `seal` and `unseal` share. */
export const SEALING_OPTIONS = {
  ...OUTPUT_OPTION,
  ...PASSWORD_OPTIONS,
  password: { ...PASSWORD_OPTIONS.password, help: "the blob's password, which other users may see" },
  vault: { value: "VAULT", help: "tpm-hw (the default), or software: for development, with a password and no TPM" },
} as const;

/** What protects a sealed file. */
export type Vault = "tpm-hw" | "software";

/** Reads `--vault`, and refuses a `--tpm` that cannot seal. */
export function vaultArgument({ locators: { tpm } }: Context, text = "tpm-hw"): Vault {
  if (text !== "tpm-hw" && text !== "software")
    throw new UsageError(`--vault must be tpm-hw or software, not ${quote(text)}`);
  if (text === "software" || tpm === undefined || tpm.split(":")[0] === "tpm-hw") return text;
  throw new UsageError(`${quote(tpm)} cannot seal; leave out --tpm, or give --vault software`);
}

/** Opens the vault for the time of `work`. */
export async function withStore<Result>(
  context: Context,
  vault: Vault,
  password: Password | undefined,
  work: (store: SecureStore) => Promise<Result>,
): Promise<Result> {
  const onWarning = (message: string): void => context.note(`WARNING: ${message}.`);
  const store = new SecureStore(
    vault === "software"
      ? { vault: new SoftwareKeyVault({ password: password! }) }
      : { vault: new HardwareKeyVault({ env: context.host.env }), password, onWarning },
  );
  return work(store).finally(() => store.close());
}
