import type { Face } from "@x/packet";
import type { IsRevoked } from "@x/validator";
import type { Values } from "../command.js";
import type { Context } from "../context.js";
import { UsageError } from "../errors.js";

/** The options that say where to look for revocations. */
export const REVOCATION_OPTIONS = {
  revoked: { value: "FILE-OR-DIR", repeats: true, help: "revocation records; repeat for more" },
  "check-revocation": { help: "ask each certificate's CA whether it is revoked, and refuse if none answers" },
} as const;

/** Reads the records at once. The result makes the check, when it is known whether there is a face. */
export async function loadRevocation(
  values: Values<typeof REVOCATION_OPTIONS>,
  context: Context,
): Promise<(face: Face | undefined) => IsRevoked | undefined> {
  if (values.revoked.length === 0 && !values["check-revocation"]) return () => undefined;
  const { combineRevocationChecks, networkRevocationCheck, revocationList } = await import("@x/revocation");
  const { readRecordFiles } = await import("../revocation/record-files.js");
  // The real time, whatever --at says: a revocation is for good, and an answer has to be recent.
  const { clock } = context;
  const onWarning = (warning: string): void => context.note(`WARNING: ${warning}`);
  const list = revocationList(await readRecordFiles(context, values.revoked), { clock, onWarning });
  return (face) => {
    if (!values["check-revocation"]) return list;
    if (!face) throw new UsageError("--check-revocation needs --fetch");
    return combineRevocationChecks(list, networkRevocationCheck(face, { clock }));
  };
}
