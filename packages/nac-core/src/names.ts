// With <access> for <owner>/NAC/<dataset>:
//   KEK  <access>/KEK/<id>
//   KDK  <access>/KDK/<id>/ENCRYPTED-BY/<member key name>, which holds the key <access>/KEY/<id>
//   CK   <ckPrefix>/CK/<id>/ENCRYPTED-BY/<KEK name>
import { toHex } from "@x/base";
import { randomBytes } from "@x/crypto";
import type { Name } from "@x/packet";

export const ENCRYPTED_BY = "ENCRYPTED-BY";

/**
 * A cache answers for a replaced KEK as long as it is fresh, and anybody can replay one. So our manager also answers
 * <access>/CURRENT-KEK/<nonce> with the KEK packet in force, and says that it does by the id of each KEK.
 */
export const CURRENT_KEK = "CURRENT-KEK";
const CONFIRMABLE = "live-";

/** 96 random bits: never the same twice, whatever happens to clocks and stores. */
export function randomId(): string {
  return toHex(randomBytes(12));
}

export function newKekId(): string {
  return CONFIRMABLE + randomId();
}

export function isConfirmable(kekName: Name): boolean {
  return String(kekName.at(-1)).startsWith(CONFIRMABLE);
}

/** Whether the name is `<prefix>/<marker>/<id>`. */
export function isNameOf(marker: "KEK" | "CK", name: Name): boolean {
  return name.at(-2)?.equals(marker) === true;
}

export function kdkNameOf(kekName: Name, memberKeyName: Name): Name {
  return kekName.slice(0, -2).append("KDK", kekName.at(-1)!, ENCRYPTED_BY, memberKeyName);
}

/** The name of the key pair whose public half is the KEK. */
export function keyPairNameOf(kekName: Name): Name {
  return kekName.slice(0, -2).append("KEY", kekName.at(-1)!);
}
