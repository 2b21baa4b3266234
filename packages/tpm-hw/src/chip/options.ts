import { access, constants, stat } from "node:fs/promises";
import { codeOf, quote, toBytes } from "@x/base";
import type { Password } from "@x/crypto";
import { TpmError } from "@x/tpm-core";

const DEFAULT_TCTI = "device:/dev/tpmrm0";
const MAX_OWNER_PASSWORD_SIZE = 64;

/** How to reach the TPM. */
export interface TpmConnectionOptions {
  /** Such as `swtpm:path=/run/swtpm`. Default: `XSEC_TCTI`, else `TPM2TOOLS_TCTI`, else `device:/dev/tpmrm0`. */
  readonly tcti?: string | undefined;
  /** Needed if the TPM's owner hierarchy has a password. Default: `XSEC_TPM_OWNER_PASSWORD`. */
  readonly ownerPassword?: Password | undefined;
  /** Stands in for `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}

export const CONNECTION_OPTIONS = ["tcti", "ownerPassword", "env"];

export function tctiOf({ tcti, env = process.env }: TpmConnectionOptions): string {
  const chosen = [tcti, env.XSEC_TCTI, env.TPM2TOOLS_TCTI].map((text) => text?.trim()).find(Boolean) ?? DEFAULT_TCTI;
  // Given no name, the loader would try one TPM after another.
  if (!chosen.startsWith(":") && !chosen.includes("\0")) return chosen;
  throw new TpmError("INVALID_ARGUMENT", `${quote(chosen)} is not a TCTI, such as ${DEFAULT_TCTI}`);
}

export function ownerAuthOf({ ownerPassword, env = process.env }: TpmConnectionOptions): Uint8Array {
  const auth = toBytes(ownerPassword ?? env.XSEC_TPM_OWNER_PASSWORD ?? "").slice();
  if (auth.length <= MAX_OWNER_PASSWORD_SIZE) return auth;
  throw new TpmError("INVALID_ARGUMENT", `a TPM's owner password has ${MAX_OWNER_PASSWORD_SIZE} bytes at most`);
}

/** A resource manager gives each connection slots of its own, and clears them when it ends. */
export function hasResourceManager(tcti: string): boolean {
  return /^[^:]*tabrmd|^[^:]*device[^:]*:.*tpmrm/.test(tcti);
}

/** The library gives one code for every reason that a device does not open, and would write into a plain file. */
export async function checkDevice(tcti: string): Promise<void> {
  const device = /^(?:device|[^:]*tcti-device[^:]*):(.+)$/s.exec(tcti)?.[1];
  if (device === undefined) return;
  try {
    await access(device, constants.R_OK | constants.W_OK);
    if ((await stat(device)).isCharacterDevice()) return;
  } catch (cause) {
    if (codeOf(cause) === "EACCES" || codeOf(cause) === "EPERM") throw noPermission(device, cause);
  }
  throw new TpmError(
    "TPM_UNAVAILABLE",
    `there is no TPM device at ${quote(device)}. Turn the TPM on in the firmware's settings, or name another in XSEC_TCTI`,
  );
}

function noPermission(device: string, cause: unknown): TpmError {
  return new TpmError(
    "TPM_PERMISSION_DENIED",
    `this user may not open ${quote(device)}. Join the device's group (sudo usermod -aG tss "$USER") and log in again`,
    { cause },
  );
}
