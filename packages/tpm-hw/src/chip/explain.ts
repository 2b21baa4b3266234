import { quote } from "@x/base";
import { decryptionFailed } from "@x/crypto/internal";
import { TpmError, type TpmErrorCode } from "@x/tpm-core";
import { counterGone, staleVersion } from "@x/tpm-core/internal";
import { RC } from "../tss/constants.js";
import type { TssFailure } from "../tss/failure.js";
import { damaged } from "../tss/wire.js";

const OWNER_COMMANDS = ["CreatePrimary", "NV_DefineSpace", "NV_UndefineSpace"];
const COUNTER_COMMANDS = ["TR_FromTPMPublic", "NV_Read", "NV_Increment", "PolicyNV"];

/** Says what a response code means for the user. */
export function explain(failure: TssFailure, tcti: string): Error {
  const { command } = failure;
  const tpm = `the TPM at ${quote(tcti)}`;
  const error = (code: TpmErrorCode, message: string): TpmError => new TpmError(code, message, { cause: failure });
  const isRefusal = failure.is(RC.authFail, RC.badAuth);

  if (failure.isTransport) {
    return error("TPM_UNAVAILABLE", `cannot reach ${tpm}: ${failure.message}. Check that it runs, and check XSEC_TCTI`);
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
  if (isRefusal && OWNER_COMMANDS.includes(command)) {
    return error(
      "WRONG_OWNER_PASSWORD",
      `the owner password of ${tpm} is missing or wrong. Give it as ownerPassword or in XSEC_TPM_OWNER_PASSWORD`,
    );
  }
  if ((isRefusal || failure.is(RC.handle)) && COUNTER_COMMANDS.includes(command)) return counterGone(failure);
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
  // swtpm answers bad padding as if it had broken down.
  if (command === "RSA_Decrypt" && failure.is(RC.value, RC.size, RC.failure)) return decryptionFailed();
  return error("TPM_FAILED", `${tpm} did not do its work: ${failure.message}`);
}
