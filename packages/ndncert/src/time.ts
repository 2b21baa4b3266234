import { invalidArgument } from "./errors.js";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** ISO 8601, to the second. */
export function timeText(time: number): string {
  return new Date(time).toISOString().replace(/\.\d+Z$/, "Z");
}

export function checkDuration(duration: number | undefined, what: string): void {
  if (duration === undefined || (Number.isFinite(duration) && duration >= SECOND)) return;
  throw invalidArgument(`${what} is a number of milliseconds, at least 1000, and not ${String(duration)}`);
}
