import { access, constants, stat } from "node:fs/promises";
import { checkOptionKeys, codeOf, quote } from "@x/base";
import type { Password } from "@x/crypto";
import { TpmError } from "@x/tpm-core";
import { withoutPrefix } from "../objects/password.js";

const DEFAULT_TCTI = "device:/dev/tpmrm0";
const MAX_OWNER_PASSWORD_SIZE = 64;

/** How to reach the TPM. */
export interface TpmConnectionOptions {
  /** Such as `swtpm:path=/run/swtpm`. Default: `XSEC_TCTI`, else `TPM2TOOLS_TCTI`, else `device:/dev/tpmrm0`. */
  readonly tcti?: string | undefined;
  /**
   * The password of the TPM's owner hierarchy, if it has one. Text may start with `hex:` or `str:`, as in tpm2-tools.
   * Default: `XSEC_TPM_OWNER_PASSWORD`. Without it, the shared storage key at 0x81000001 is used.
   */
  readonly ownerPassword?: Password | undefined;
  /** Stands in for `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}

/** `own` lists the options besides those of the connection, and `misplaced` what is mistaken for one. */
export function checkOptions(
  options: unknown,
  of: string,
  own: readonly string[] = [],
  misplaced: Readonly<Record<string, string>> = {},
): void {
  const known = ["tcti", "ownerPassword", "env", ...own];
  const toError = (message: string): TpmError => new TpmError("INVALID_ARGUMENT", message);
  if (Object.prototype.toString.call(options) !== "[object Object]") {
    throw toError(`${of} takes an object with some of ${known.join(", ")}`);
  }
  const otherNames = { device: "tcti", ownerAuth: "ownerPassword", ...misplaced };
  checkOptionKeys(options as object, { of, known, misplaced: otherNames, toError });
}

export function tctiOf({ tcti, env = process.env }: TpmConnectionOptions): string {
  const chosen = [tcti, env.XSEC_TCTI, env.TPM2TOOLS_TCTI].map((text) => text?.trim()).find(Boolean) ?? DEFAULT_TCTI;
  // Given no name, the loader would try one TPM after another.
  if (!chosen.startsWith(":") && !chosen.includes("\0")) return chosen;
  throw new TpmError("INVALID_ARGUMENT", `${quote(chosen)} is not a TCTI, such as ${DEFAULT_TCTI}`);
}

export function ownerAuthOf({ ownerPassword, env = process.env }: TpmConnectionOptions): Uint8Array {
  const auth = withoutPrefix(ownerPassword ?? env.XSEC_TPM_OWNER_PASSWORD ?? "").slice();
  if (auth.length <= MAX_OWNER_PASSWORD_SIZE) return auth;
  throw new TpmError("INVALID_ARGUMENT", `a TPM's owner password has ${MAX_OWNER_PASSWORD_SIZE} bytes at most`);
}

/**
 * Whether the name shows a resource manager, which gives each connection slots of its own and clears them when it ends.
 * Many a name hides one, so nothing may go wrong when this is false.
 */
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
