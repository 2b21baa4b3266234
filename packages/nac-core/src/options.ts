import { checkOptionKeys } from "@x/base";
import { NacError } from "./errors.js";

/** The method that each collaborator is known by, and an example of one. */
const SHAPES = {
  face: ["express", "a Face"],
  validator: ["validate", "a Validator"],
  memberValidator: ["validate", "a Validator"],
  sealer: ["unseal", "a SecureStore from @x/secure-data"],
  signer: ["sign", "keyChain.signer(…)"],
  key: ["decrypt", "keyChain.tpm.key(keyName)"],
  store: ["add", "a FileNacStore, or a MemoryNacStore if keys may be lost at exit"],
} as const;

/** Refuses a missing collaborator at the start, where it would otherwise fail in the background later. */
export function checkGiven<Name extends keyof typeof SHAPES>(options: Record<Name, object>, ...names: Name[]): void {
  for (const name of names) {
    const [method, example] = SHAPES[name];
    if (typeof (options?.[name] as Record<string, unknown> | undefined)?.[method] === "function") continue;
    throw new NacError("INVALID_ARGUMENT", `the option "${name}" has no method ${method}(); give ${example}`);
  }
}

/** Refuses a misspelt or misplaced option of the call `of`. */
export function checkKeys(
  of: string,
  options: object | undefined,
  known: readonly string[],
  misplaced: Record<string, string> = {},
): void {
  checkOptionKeys(options, { of, known, misplaced, toError: (message) => new NacError("INVALID_ARGUMENT", message) });
}

export function checkRange(name: string, value: number, least: number, most: number = 2 ** 31 - 1): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new NacError("INVALID_ARGUMENT", `${name} must be a whole number from ${least} to ${most}, not ${value}`);
}
