import { quote } from "@x/base";
import { TpmError } from "@x/tpm-core";
import { OBJECT } from "../tss/constants.js";
import type { Esys } from "../tss/esys.js";
import { WireReader, contentOf } from "../tss/wire.js";
import { isInUse } from "./capabilities.js";
import { noOwnerPassword } from "./explain.js";

const STORAGE = OBJECT.restricted | OBJECT.decrypt | OBJECT.userWithAuth;

/** The ESYS handle of a persistent parent. `isStandIn` says that it is wanted for lack of the owner's password. */
export async function openStorageKey(
  esys: Esys,
  tcti: string,
  { id, isStandIn }: { id: number; isStandIn: boolean },
): Promise<number> {
  if (await isInUse(esys, id)) {
    const { handle } = await esys.call("TR_FromTPMPublic", { handles: [id] });
    const { outputs } = await esys.call("ReadPublic", { handles: [handle] });
    const attributes = new WireReader(contentOf(outputs[0]!).subarray(4)).uint(4);
    if ((attributes & STORAGE) === STORAGE) return handle;
  }
  if (isStandIn) throw noOwnerPassword(tcti);
  throw new TpmError(
    "WRONG_TPM",
    `the TPM at ${quote(tcti)} has no storage key at 0x${id.toString(16)}, the parent of this key or secret. ` +
      "Use the TPM that made it, or have its owner put that key back",
  );
}
