import { checkOptionKeys, type OptionKeys } from "@x/base";
import { invalidArgument } from "./errors.js";

/** Refuses a misspelt or misplaced option, which would otherwise be passed over in silence. */
export function checkKeys(
  options: object | undefined,
  of: string,
  known: readonly string[],
  misplaced: OptionKeys["misplaced"] = {},
): void {
  checkOptionKeys(options, { of, known, misplaced, toError: invalidArgument });
}
