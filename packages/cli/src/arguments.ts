import { messageOf, quote } from "@x/base";
import { Component, Name } from "@x/packet";
import { TT, parseValidityTime } from "@x/packet/internal";
import { XsecError } from "@x/tlv";
import { UsageError } from "./errors.js";

const KEYWORD = 32;
const TIME =
  /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ]?(\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)?(?: ?Z| ?([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/i;

/** A missing value is a usage error that asks for `what`. */
export function required<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new UsageError(`give ${what}`);
  return value;
}

/** A name on the command line. A missing or malformed one is a usage error. */
export function nameArgument(text: string | undefined, what = "a name"): Name {
  const uri = required(text, what);
  // As ndnsec does. The empty name is the identity /, which an unset shell variable must not come to mean.
  if (!/^\S+$/.test(uri)) throw new UsageError(`${quote(uri)} is not a name: it is empty, or has a space (write %20)`);
  return asUsage(() => Name.from(uri));
}

/** For `delete` and `cert-dump`, where ndnsec takes spaces and counts a malformed name as a failure. */
export function lenientName(text: string | undefined): Name {
  if (text === "") throw new XsecError("MALFORMED_NAME", "the name is empty");
  return Name.from(required(text, "a name"));
}

/** A key id or issuer id. */
export function idArgument(text: string, what: string): Component {
  if (text === "") throw new XsecError("MALFORMED_NAME", `the ${what} is empty`);
  const id = Component.from(text.replaceAll("/", "%2F"));
  if ([TT.ImplicitDigest, TT.ParametersDigest, KEYWORD].includes(id.type)) {
    throw new UsageError(`the ${what} cannot be ${id.toString()}, which is a digest or a keyword`);
  }
  return id;
}

/** What the user chose by its key. Any other text is a usage error. */
export function chosen<Choice>(choices: Readonly<Record<string, Choice>>, given: string, what: string): Choice {
  if (Object.hasOwn(choices, given)) return choices[given]!;
  throw new UsageError(`${what} must be one of ${Object.keys(choices).join(", ")}, not ${quote(given)}`);
}

/** Whatever `read` throws is a usage error. */
export function asUsage<Value>(read: () => Value): Value {
  try {
    return read();
  } catch (cause) {
    throw new UsageError(messageOf(cause), { cause });
  }
}

/** Reads YYYYMMDDhhmmss or ISO 8601, which is in UTC unless it says otherwise, as Unix milliseconds. */
export function timeArgument(text: string, option: string): number {
  return readIsoTime(text) ?? notATime(text, option);
}

/** For `cert-gen`, which also takes the looser times that ndnsec does. */
export function ndnsecTimeArgument(text: string, option: string): number {
  return readIsoTime(text) ?? readBoostTime(text) ?? notATime(text, option);
}

function readIsoTime(text: string): number | undefined {
  const [, year, month, day, hour = "00", minute = "00", second = "00", fraction = "0", sign = "+", ...zone] =
    TIME.exec(text.trim()) ?? [];
  const time = parseValidityTime(`${year}${month}${day}T${hour}${minute}${second}`);
  if (time === undefined) return undefined;
  const offset = (Number(zone[0] ?? 0) * 60 + Number(zone[1] ?? 0)) * 60_000;
  return time + Number(fraction.padEnd(3, "0").slice(0, 3)) + (sign === "-" ? offset : -offset);
}

/**
 * ndnsec gives Boost the first 14 characters. Boost reads what follows the date as a span of time, two digits at a time:
 * a last single digit is a field too, 60 seconds carry over, and a minus sign counts back from midnight.
 */
function readBoostTime(text: string): number | undefined {
  const [, date, minus, span = ""] = /^(\d{8})(-?)((?:[\d+-]\d)*\d?)$/.exec(text.slice(0, 14)) ?? [];
  const midnight = parseValidityTime(`${date}T000000`);
  if (midnight === undefined || span === "") return undefined;
  const fields = span.match(/..?/g)!.map(Number);
  const [hours = 0, minutes = 0, seconds = 0] = fields.map(Math.abs);
  const sign = (minus ? -1 : 1) * (fields.some((field) => field < 0) ? -1 : 1);
  return midnight + sign * 1000 * (hours * 3600 + minutes * 60 + seconds);
}

function notATime(text: string, option: string): never {
  const forms = "write YYYYMMDDhhmmss, or ISO 8601 such as 2030-01-31T12:00:00Z";
  throw new XsecError("INVALID_ARGUMENT", `${option} ${quote(text)} is not a time; ${forms}`);
}
