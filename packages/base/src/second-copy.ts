import { XsecError } from "./errors.js";

type Class = Pick<CallableFunction, "prototype"> & object;

/** What to tell a user whose program has mixed the objects of two copies of a package. */
export function twoCopiesMessage(kind: string, of: string): string {
  return (
    `this ${kind} was made by another copy of ${of}: the program has loaded two copies, whose objects do not mix. ` +
    `Install either xsec or single packages, all of one release; \`npm ls xsec ${of}\` shows what is installed`
  );
}

/**
 * Throws if `value` is no instance of these classes of the package `of`, but of a class that is much like one of them.
 * Classes are compared by their members, since older releases have no brand and minifiers change names.
 */
export function refuseCopyOf(of: string, classes: Readonly<Record<string, Class>>, value: unknown): void {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return;
  if (typeof value.constructor !== "function") return;
  if (Object.values(classes).some((own) => value instanceof (own as CallableFunction))) return;
  const theirs = membersOf(value.constructor);
  for (const [kind, own] of Object.entries(classes)) {
    const ours = membersOf(own);
    const shared = ours.filter((member) => theirs.includes(member)).length;
    const all = ours.length + theirs.length - shared;
    if (shared > all / 2) throw new XsecError("INVALID_ARGUMENT", twoCopiesMessage(kind, of));
  }
}

function membersOf(type: Class): string[] {
  const names = [type, type.prototype ?? {}].flatMap((holder) => Object.getOwnPropertyNames(holder));
  return names.filter((name) => !["length", "name", "prototype", "constructor"].includes(name));
}
