import { resolveLocators, type OpenKeyChainOptions } from "@x/keychain-node";
import type { Values } from "./command.js";
import type { Context } from "./context.js";
import { UsageError } from "./errors.js";
import { readPassword } from "./password.js";

/** For the commands that call `protection`. */
export const PROTECT_OPTION = {
  protect: { isAddition: true, help: "with tpm-hw, ask for a password that the key will need" },
} as const;

/** The options with which a key chain gives its new keys a password. */
export async function protection(
  context: Context,
  { protect }: Values<typeof PROTECT_OPTION>,
): Promise<OpenKeyChainOptions> {
  if (!protect) return {};
  if (resolveLocators(context.locators).tpm.scheme !== "tpm-hw") throw new UsageError("--protect needs --tpm tpm-hw:");
  const { env } = context.host;
  const given = { password: env.XSEC_TPM_PASSWORD, "password-file": undefined };
  const password = await readPassword(context, given, { prompt: "Password for the TPM keys: ", confirm: true });
  return { env: { ...env, XSEC_TPM_PASSWORD: Buffer.from(password).toString() } };
}
