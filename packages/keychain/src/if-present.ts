import { codeOf } from "@x/base";

/** Undefined where a PIB has no such item. One read, since another process may act between two. */
export function ifPresent<Item>(lookup: Promise<Item>): Promise<Item | undefined> {
  return lookup.catch((error: unknown) => {
    if (codeOf(error) === "NOT_FOUND" || codeOf(error) === "NO_DEFAULT") return undefined;
    throw error;
  });
}
