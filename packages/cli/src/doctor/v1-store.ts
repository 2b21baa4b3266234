import { messageOf } from "@x/base";
import type { Context } from "../context.js";
import { withKeyChain } from "../key-chain.js";
import { v1Database, v1Directory } from "../v1.js";
import { xsec, type Finding } from "./finding.js";
import type { Store } from "./store.js";

/** Looks for security v1 keys that have not been migrated. */
export async function* checkV1Store({ tree, pibError }: Store, context: Context): AsyncIterable<Finding> {
  const subject = v1Database(context);
  // Without the PIB there is no telling what has been migrated, and another check says why it cannot be read.
  if (subject === undefined || pibError !== undefined) return;
  const held = new Set(tree.flatMap(({ keys }) => keys.map(({ key }) => key.name.id)));
  let pending: number;
  try {
    pending = (await v1Keys(context)).filter((id) => !held.has(id)).length;
  } catch (error) {
    const message = `a security v1 store is here, but it cannot be read: ${messageOf(error)}`;
    yield {
      severity: "warning",
      code: "V1_STORE_UNREADABLE",
      subject,
      message,
      fix: xsec(context, "migrate-v1", "--dry-run"),
    };
    return;
  }
  if (pending === 0) return;
  const message = `this security v1 store has ${pending} key${pending === 1 ? "" : "s"} that the key chain lacks`;
  yield { severity: "warning", code: "V1_STORE_NOT_MIGRATED", subject, message, fix: xsec(context, "migrate-v1") };
}

/** The ids of the v2 names of the keys that can be migrated: a rehearsal against an empty key chain gives them. */
async function v1Keys(context: Context): Promise<string[]> {
  const { migrateV1 } = await import("@x/security-v1");
  const options = { from: v1Directory(context), dryRun: true };
  const memory = { pib: "pib-memory:", tpm: "tpm-memory:" };
  const { keys, problems } = await withKeyChain(context, (empty) => migrateV1(empty, options), memory);
  // A key without its file is someone else's, or was removed after it was migrated.
  const damage = problems.find(({ code }) => code !== "KEY_NOT_FOUND");
  if (keys.length === 0 && damage) throw new Error(damage.message);
  return keys.filter(({ status }) => status === "migrated").map(({ to }) => to.id);
}
