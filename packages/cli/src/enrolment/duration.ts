import { quote } from "@x/base";
import { UsageError } from "../errors.js";

const SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800, y: 31_536_000 };
const PART =
  /(\d+(?:\.\d+)?) ?(s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:(?:ou)?rs?)?|d(?:ays?)?|w(?:eeks?)?|y(?:ears?)?) ?/g;
const LONGEST = 100 * SECONDS.y!;

/** Reads a duration such as `90s`, `1h30m` or `15d`, as milliseconds. A bare number could mean anything. */
export function durationArgument(text: string | undefined, option: string): number | undefined {
  if (text === undefined) return undefined;
  const parts = [...text.matchAll(PART)];
  const seconds = parts.reduce((sum, [, count, unit]) => sum + Number(count) * SECONDS[unit![0]!]!, 0);
  const isWhole = parts.map(([part]) => part).join("") === text.trimStart();
  if (isWhole && seconds >= 1 && seconds <= LONGEST) return Math.round(seconds) * 1000;
  throw new UsageError(`${option} ${quote(text)} is not a duration from 1s to 100y, such as 90s, 10m, 12h or 15d`);
}
