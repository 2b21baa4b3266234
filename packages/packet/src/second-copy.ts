import { twoCopiesMessage } from "@x/base";
import { invalidArgument } from "./errors.js";

// Known by members that only these classes have. A brand would miss older releases, and minifiers change class names.
const MARKS: readonly (readonly [kind: string, ...members: string[]])[] = [
  ["Name", "hasAt", "toCanonicalUri"],
  ["Component", "toBigInt", "toCanonicalUri"],
  ["Certificate", "unfrozenInfo", "issuerId"],
  ["Data packet", "unfrozenInfo"],
  ["Interest", "withNewNonce", "signedName"],
  ["SafeBag", "encryptedKey", "open", "toText"],
];

/** A member of every class of this copy. Any other copy has a symbol of its own. */
export const OWN_COPY: unique symbol = Symbol();

/** What to tell the user if `value` was made by another copy of this package, which is why `instanceof` failed. */
export function secondCopyProblem(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null || OWN_COPY in value) return undefined;
  const kind = MARKS.find(([, ...members]) => members.every((member) => member in value))?.[0];
  return kind && twoCopiesMessage(kind, "@x/packet");
}

/** Throws if `value` was made by another copy of this package. Call it where `instanceof` has failed. */
export function refuseSecondCopy(value: unknown): void {
  const problem = secondCopyProblem(value);
  if (problem) throw invalidArgument(problem);
}
