import { codeOf, messageOf } from "@x/base";
import type { Name } from "@x/packet";
import type { HardwareTpmBackend } from "@x/tpm-hw";
import type { Context } from "../context.js";
import { xsec, type Finding } from "./finding.js";
import type { Store } from "./store.js";

const FIXES: Readonly<Record<string, string>> = {
  TPM_LIBRARY_MISSING: "sudo apt-get install tpm2-tools",
  TPM_PERMISSION_DENIED: 'sudo usermod -aG tss "$USER" # and log in again',
  WRONG_OWNER_PASSWORD: "read -r XSEC_TPM_OWNER_PASSWORD && export XSEC_TPM_OWNER_PASSWORD",
};

/** The back end of the store's keys, if they are in a TPM 2.0. It holds nothing until a key is loaded. */
export async function hardwareBackend(
  { keysLocator, home }: Store,
  { host }: Context,
): Promise<HardwareTpmBackend | undefined> {
  const location = /^tpm-hw:(.*)$/s.exec(keysLocator)?.[1];
  if (location === undefined) return undefined;
  const { HardwareTpmBackend } = await import("@x/tpm-hw");
  return new HardwareTpmBackend({ location, home, env: host.env });
}

/** Looks for a TPM 2.0 that cannot be used, or that is not the one which made the keys. */
export async function* checkHardware(store: Store, context: Context): AsyncIterable<Finding> {
  const backend = await hardwareBackend(store, context);
  if (!backend) return;
  const about = { severity: "error", subject: backend.tcti } as const;
  try {
    const { describeTpm } = await import("@x/tpm-hw");
    const { inLockout, maxTries } = await describeTpm({ env: context.host.env });
    if (inLockout) {
      const message = `after ${maxTries} wrong passwords or power cuts, the TPM refuses every key that has a password`;
      yield { ...about, code: "TPM_LOCKOUT", message, fix: "tpm2_dictionarylockout --clear-lockout" };
    }
    for (const { key } of store.tree.flatMap(({ keys }) => keys)) yield* checkKey(backend, key.name, context);
  } catch (error) {
    const fix = FIXES[codeOf(error) ?? ""] ?? `${xsec(context, "doctor")} # again, once that is mended`;
    yield { ...about, code: "TPM_UNAVAILABLE", message: messageOf(error), fix };
  } finally {
    await backend.close();
  }
}

async function* checkKey(backend: HardwareTpmBackend, name: Name, context: Context): AsyncIterable<Finding> {
  // Files that are missing or cannot be read have been reported already.
  if (!(await backend.getKey(name).catch(() => undefined))) return;
  try {
    await backend.checkKey(name);
  } catch (error) {
    if (codeOf(error) !== "WRONG_TPM" && codeOf(error) !== "MALFORMED_KEY") throw error;
    // Not the command to run first: the key is lost only if its TPM is.
    const fix = `export XSEC_TCTI=TCTI # of the TPM that made it; if that is gone: ${xsec(context, "delete", "-k", name)}`;
    yield { severity: "error", code: "WRONG_TPM", subject: context.uri(name), message: messageOf(error), fix };
  }
}
