import { quote } from "@x/base";
import type { Pib } from "@x/pib";
import type { Tpm } from "@x/tpm-core";
import { KeyChainError } from "./errors.js";

/** Makes sure that the PIB describes the keys of this TPM. Returns where the PIB was saved, if it had to be reset. */
export async function checkBinding(pib: Pib, tpm: Tpm, allowReset: boolean): Promise<string | undefined> {
  const recorded = await pib.tpmLocator();
  if (recorded !== undefined && !(await tpm.matchesLocator(recorded))) {
    if (!allowReset) throw mismatch(pib, recorded, tpm);
    const backup = await pib.reset();
    await bind(pib, tpm);
    return backup;
  }
  return undefined;
}

/** Records the TPM before the first key is added. Not on opening, so that reading a store never writes to it. */
export async function bind(pib: Pib, tpm: Tpm): Promise<void> {
  const recorded = (await pib.tpmLocator()) ?? (await pib.bindTpm(tpm.locator));
  if (!(await tpm.matchesLocator(recorded))) throw mismatch(pib, recorded, tpm);
}

function mismatch(pib: Pib, recorded: string, tpm: Tpm): KeyChainError {
  return new KeyChainError(
    "LOCATOR_MISMATCH",
    `the PIB ${quote(pib.locator)} belongs to ${quote(recorded)}, but ${quote(tpm.locator)} was asked for. ` +
      "Nothing was changed. Use the TPM that it belongs to, or another PIB.",
  );
}
