import { quote } from "@x/base";
import { decryptionFailed } from "@x/crypto/internal";
import { TpmError, type TpmErrorCode } from "@x/tpm-core";
import { counterGone, staleVersion } from "@x/tpm-core/internal";
import { RC } from "../tss/constants.js";
import type { TssFailure } from "../tss/failure.js";
import { damaged } from "../tss/wire.js";

const OWNER_COMMANDS = ["CreatePrimary", "NV_DefineSpace", "NV_UndefineSpace"];
const COUNTER_COMMANDS = ["TR_FromTPMPublic", "NV_Read", "NV_Increment", "PolicyNV"];
const PARENT_COMMANDS = ["Load", "Create", "Import"];
const KEY_COMMANDS = ["Sign", "RSA_Decrypt", "HMAC", "HMAC_Start"];
/** What the TPM says of an index that is gone, or has since been defined as something else. */
const NOT_OUR_COUNTER = [RC.handle, RC.policyFail, RC.authUnavailable, RC.nvAuthorization, RC.nvUninitialized];

/** Says what a response code means for the user. */
export function explain(failure: TssFailure, tcti: string): Error {
  const { command } = failure;
  const tpm = `the TPM at ${quote(tcti)}`;
  const error = (code: TpmErrorCode, message: string): TpmError => new TpmError(code, message, { cause: failure });
  const { isRefusal } = failure;

  if (failure.isTransport) {
    return error("TPM_UNAVAILABLE", `cannot reach ${tpm}: ${failure.message}. Check that it runs, and check XSEC_TCTI`);
  }
  if (failure.isBusy) return error("TPM_UNAVAILABLE", `${tpm} stays busy: ${failure.message}. Try again later`);
  if (failure.is(RC.contextGap)) {
    return error("TPM_FULL", `another program has left a session idle in ${tpm} for too long. Restart that program`);
  }
  if (failure.is(RC.lockout)) {
    return error(
      "TPM_LOCKOUT",
      `${tpm} refuses all passwords for now, after too many wrong ones or power cuts. ` +
        "Wait for it to recover, or run tpm2_dictionarylockout --clear-lockout",
    );
  }
  if (failure.isFull) return error("TPM_FULL", `${tpm} has no free slot. Close other programs that use it`);
  if (failure.is(RC.nvSpace)) {
    return error("TPM_FULL", `${tpm} has no room for another counter. Destroy version-tracked data that is not needed`);
  }
  if (isRefusal && OWNER_COMMANDS.includes(command)) return noOwnerPassword(tcti, failure);
  if (isRefusal && PARENT_COMMANDS.includes(command)) {
    return error("TPM_UNAVAILABLE", `the parent key in ${tpm} has a password. Only one without a password can be used`);
  }
  if ((isRefusal || failure.is(...NOT_OUR_COUNTER)) && COUNTER_COMMANDS.includes(command)) return counterGone(failure);
  if (isRefusal) return error("WRONG_PASSWORD", "the password is wrong. A few more wrong ones lock the TPM for a time");
  if (failure.is(RC.policy) && command === "PolicyNV") return staleVersion(failure);
  if (failure.is(RC.policyFail)) {
    return error(
      "PCR_MISMATCH",
      "a PCR has changed since this was sealed, or the blob is damaged. Start the machine as it was then",
    );
  }
  if (failure.is(RC.integrity) && command === "Load") {
    return error(
      "WRONG_TPM",
      `${tpm} does not know this key or secret: another TPM made it, this one has been cleared since, or it is ` +
        "damaged. Use the TPM that made it",
    );
  }
  if (failure.is(RC.commandCode)) return error("UNSUPPORTED_ALGORITHM", `${tpm} lacks the command ${command}`);
  if (failure.is(RC.hierarchy)) {
    return error("TPM_UNAVAILABLE", `the storage hierarchy of ${tpm} is off. Turn it on in the firmware's settings`);
  }
  if (command === "Import" && failure.blamesInput) {
    return error("UNSUPPORTED_ALGORITHM", `${tpm} cannot hold this key (${failure.message}). Make a new key in it`);
  }
  if (command === "Load" && failure.blamesInput) return damaged("the TPM does not accept it", failure);
  if (failure.is(RC.hash)) {
    return error("UNSUPPORTED_ALGORITHM", `${tpm} lacks this hash (${failure.message}). SHA-256 is always there`);
  }
  if (KEY_COMMANDS.includes(command) && failure.is(RC.scheme, RC.attributes, RC.key, RC.ticket)) {
    return error("UNSUPPORTED_ALGORITHM", `${tpm} does not let this key be used in this way (${failure.message})`);
  }
  // swtpm answers bad padding as if it had broken down.
  if (command === "RSA_Decrypt" && failure.is(RC.value, RC.size, RC.failure)) return decryptionFailed();
  return error("TPM_FAILED", `${tpm} did not do its work: ${failure.message}`);
}

export function noOwnerPassword(tcti: string, cause?: unknown): TpmError {
  return new TpmError(
    "WRONG_OWNER_PASSWORD",
    `the owner password of the TPM at ${quote(tcti)} is missing or wrong. ` +
      "Give it as ownerPassword or in XSEC_TPM_OWNER_PASSWORD",
    { cause },
  );
}

export function slotLost(tcti: string, cause: TssFailure): TpmError {
  return new TpmError(
    "TPM_FAILED",
    `another program took our place in the TPM at ${quote(tcti)} while a password was checked, and it is not sent ` +
      "again. Start anew, if you can through a resource manager such as /dev/tpmrm0",
    { cause },
  );
}
