import { isCriticalType } from "@x/tlv";
import { malformedPacket } from "./errors.js";

/** Checks that an element of rank `rank` may follow one of rank `last`, and returns the new rank. */
export function advance(last: number, rank: number, what: string): number {
  if (last >= rank) throw malformedPacket(`${what} is repeated or out of order`);
  return rank;
}

/** An unknown element is kept as it is, unless its type says that it must be understood. */
export function checkUnknown(type: number): void {
  if (isCriticalType(type)) throw malformedPacket(`it has an unknown element of critical type ${type}`);
}
