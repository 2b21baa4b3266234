import { checkOptions, invalidArgument } from "../errors.js";

/** Fills in the limits that are not given, and refuses any that is not a positive whole number. */
export function withDefaults<Key extends string>(
  given: Partial<Record<NoInfer<Key>, number | undefined>> | undefined,
  defaults: Readonly<Record<Key, number>>,
  of: string,
): Record<Key, number> {
  checkOptions(given, of, Object.keys(defaults));
  const limits: Record<Key, number> = { ...defaults };
  for (const key of Object.keys(defaults) as Key[]) limits[key] = checkCount(given?.[key] ?? defaults[key], key);
  return limits;
}

export function checkCount(count: number, what: string): number {
  if (Number.isSafeInteger(count) && count > 0) return count;
  throw invalidArgument(`${what} must be a whole number above 0, and not ${String(count)}`);
}
