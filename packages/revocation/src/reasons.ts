import { quote } from "@x/base";
import { invalidArgument } from "./errors.js";

/** Why a certificate was revoked: the reasons of RFC 5280, less the two that suspend one for a time. */
export type RevocationReason =
  | "unspecified"
  | "key-compromise"
  | "ca-compromise"
  | "affiliation-changed"
  | "superseded"
  | "cessation-of-operation"
  | "privilege-withdrawn"
  | "aa-compromise";

export const REASON_CODES: ReadonlyMap<RevocationReason, number> = new Map([
  ["unspecified", 0],
  ["key-compromise", 1],
  ["ca-compromise", 2],
  ["affiliation-changed", 3],
  ["superseded", 4],
  ["cessation-of-operation", 5],
  ["privilege-withdrawn", 9],
  ["aa-compromise", 10],
]);

export function reasonOf(code: number): RevocationReason | undefined {
  return [...REASON_CODES].find(([, known]) => known === code)?.[0];
}

/** Takes a reason as people and other programs spell it: `key-compromise`, `keyCompromise`, `KEY_COMPROMISE` or 1. */
export function parseReason(text: string): RevocationReason {
  const fold = (word: string): string => word.toLowerCase().replace(/[-_ ]/g, "");
  for (const [reason, code] of REASON_CODES) {
    if (fold(reason) === fold(String(text)) || String(code) === String(text)) return reason;
  }
  throw invalidArgument(`${quote(String(text))} is no reason; choose from ${[...REASON_CODES.keys()].join(", ")}`);
}
