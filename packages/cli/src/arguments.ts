import { messageOf, quote } from "@x/base";
import { Component, Name } from "@x/packet";
import { TT, parseValidityTime } from "@x/packet/internal";
import { XsecError } from "@x/tlv";
import { UsageError } from "./errors.js";

const KEYWORD = 32;
const TIME =
  /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ]?(\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)?(?: ?Z| ?([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/i;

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
  const [, year, month, day, hour = "00", minute = "00", second = "00", fraction = "0", sign = "+", ...zone] =
    TIME.exec(text.trim()) ?? [];
  const time = parseValidityTime(`${year}${month}${day}T${hour}${minute}${second}`);
  if (time === undefined) {
    const forms = "write YYYYMMDDhhmmss, or ISO 8601 such as 2030-01-31T12:00:00Z";
    throw new XsecError("INVALID_ARGUMENT", `${option} ${quote(text)} is not a time; ${forms}`);
  }
  const offset = (Number(zone[0] ?? 0) * 60 + Number(zone[1] ?? 0)) * 60_000;
  return time + Number(fraction.padEnd(3, "0").slice(0, 3)) + (sign === "-" ? offset : -offset);
}
