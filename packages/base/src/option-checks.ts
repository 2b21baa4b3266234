import { XsecError } from "./errors.js";
import { nearMiss } from "./spelling.js";
import { quote } from "./text.js";

export interface OptionKeys {
  /** What the message calls the owner of the options, such as `new Validator()`. */
  readonly of: string;
  readonly known: readonly string[];
  /** Keys that belong elsewhere or go by another name, each with the option meant: `{ notAfter: "validity.notAfter" }`. */
  readonly misplaced?: Readonly<Record<string, string>>;
  /** Makes the package's own INVALID_ARGUMENT error. */
  readonly toError?: (message: string) => Error;
}

/**
 * Refuses a key that is a near miss of a known one, or misplaced, since passing over it would silently lower a guard.
 * Other unknown keys are harmless, because programs spread their own settings into options. For the same reason a key
 * is let through when its value is undefined, or when the option that it resembles is given too.
 */
export function checkOptionKeys(options: object | undefined, { of, known, misplaced = {}, toError }: OptionKeys): void {
  if (typeof options !== "object" || options === null) return;
  for (const key of Object.keys(options)) {
    if (known.includes(key) || valueAt(options, key) === undefined) continue;
    const near = Object.hasOwn(misplaced, key) ? key : nearMiss(key, [...known, ...Object.keys(misplaced)]);
    if (near === undefined) continue;
    const meant = misplaced[near] ?? near;
    if (valueAt(options, ...meant.split(".")) !== undefined) continue;
    const message = `${of} has no option ${quote(key)}; did you mean ${meant}?`;
    throw toError?.(message) ?? new XsecError("INVALID_ARGUMENT", message);
  }
}

function valueAt(options: object, ...path: string[]): unknown {
  return path.reduce<unknown>((value, key) => (value as Record<string, unknown> | null | undefined)?.[key], options);
}
