// At every moment one of the two stores holds all records, and roles refuse a store that may hold only some:
//   1. the target is marked "moving-<id>";   2. the records are copied and read back;
//   3. the source is marked "moved";         4. its records are deleted;   5. the target's mark goes.
import { NacError } from "./errors.js";
import { randomId } from "./names.js";
import { checkGiven } from "./options.js";
import { MOVED, MOVING, Records, attempt } from "./records.js";
import type { NacStore } from "./store.js";

/** The source's record of the id, by which a second call knows the target of the first. */
const MOVE_ID = "move-id";

/**
 * Moves every record to another store, such as a `SealedNacStore` on a new folder. Stop the roles that use `from`
 * first. A record is deleted only after its copy has been read back. If the call fails or is killed, call it again with
 * the same stores. Afterwards `from` holds no key, only two marks that make roles refuse it with `STORE_MOVED`.
 */
export async function moveNacStore(from: NacStore, to: NacStore): Promise<void> {
  for (const store of [from, to]) checkGiven({ store }, "store");
  await attempt("be moved", async () => {
    await checkMovable(from, to);
    const mark = await markTarget(from, to);
    const copied = new Set(await recordKeys(from));
    for (const key of copied) await copy(from, to, key);

    if (!(await has(from, MOVED))) await from.add(MOVED, `{ "version": 1 }\n`);
    // Listed again, for what a running role wrote before it saw the mark. In order, so that an earlier xsec, which
    // knows no marks, sees a gap and never a shorter history.
    for (const key of await recordKeys(from)) {
      if (!copied.has(key)) await copy(from, to, key);
      await from.delete(key);
    }
    await from.removeLeftovers?.();
    await to.delete(mark);
  });
}

async function checkMovable(from: NacStore, to: NacStore): Promise<void> {
  if ((await from.keys(MOVING)).length > 0) throw refusal("a move into the source is not finished");
  if (await has(to, MOVED)) throw refusal("the target has itself been moved; use a new store");
  const taken = new Set(await to.keys(""));
  for (const key of await recordKeys(from)) {
    if (taken.has(key) && (await to.get(key)) !== (await from.get(key))) throw conflict(key);
  }
}

async function markTarget(from: NacStore, to: NacStore): Promise<string> {
  const source = new Records(from);
  if (!(await has(from, MOVE_ID))) await source.add(MOVE_ID, { id: randomId() });
  const mark = MOVING + (await source.get(MOVE_ID))!.text("id");
  if (await has(to, mark)) return mark;
  if ((await has(from, MOVED)) && (await recordKeys(from)).length > 0) {
    throw refusal(`the source was being moved to another store; name that one, or delete its record "${MOVED}"`);
  }
  await new Records(to).add(mark, {});
  if (!(await has(from, mark))) return mark;
  await to.delete(mark);
  throw refusal("the source and the target are one store; use a new folder");
}

async function copy(from: NacStore, to: NacStore, key: string): Promise<void> {
  const record = await from.get(key);
  if (record === undefined) return; // A pending key that was published meanwhile.
  const added = await to.add(key, record);
  if ((await to.get(key)) === record) return;
  throw added ? new NacError("STORE_IO", `the target lost the record ${key}; the source still has it`) : conflict(key);
}

async function recordKeys(store: NacStore): Promise<string[]> {
  return (await store.keys("")).filter((key) => key !== MOVED && key !== MOVE_ID).sort();
}

async function has(store: NacStore, key: string): Promise<boolean> {
  return (await store.keys(key)).includes(key);
}

function conflict(key: string): NacError {
  return refusal(`the target holds another record ${key}; use a new store`);
}

function refusal(reason: string): NacError {
  return new NacError("INVALID_ARGUMENT", `cannot move the store: ${reason}. No record was lost`);
}
