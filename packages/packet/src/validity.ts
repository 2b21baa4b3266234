import { quote, toBinaryString, toBytes } from "@x/base";
import { encodeTlv, type TlvReader } from "@x/tlv";
import { TT } from "./constants.js";
import { invalidArgument, malformedPacket } from "./errors.js";

/** Unix milliseconds, both ends included. A packet keeps whole seconds, so both are rounded down. */
export interface ValidityPeriod {
  /** The first moment of validity. */
  readonly notBefore: number;
  /** The last moment of validity. */
  readonly notAfter: number;
}

/** A validity period as it is given: each end is a Date or Unix milliseconds, and is rounded down to a second. */
export interface ValidityInput {
  /** The first moment of validity. */
  readonly notBefore: number | Date;
  /** The last moment of validity, in the year 9999 at the latest. */
  readonly notAfter: number | Date;
}

/** Fills in a period: it starts one second ago, and lasts `lifetime`. */
export function completeValidity(
  given: Partial<ValidityInput> | undefined,
  now: number,
  lifetime: number,
): ValidityPeriod {
  const notBefore = Number(given?.notBefore ?? now - 1000);
  return { notBefore, notAfter: Number(given?.notAfter ?? notBefore + lifetime) };
}

/** Formats Unix milliseconds as `YYYYMMDDThhmmss`, in UTC. */
export function formatValidityTime(time: number | Date): string {
  const date = new Date(time);
  if (!(date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999)) {
    throw invalidArgument(`${String(time)} is not a Date or a time in Unix milliseconds, up to the year 9999`);
  }
  return date.toISOString().slice(0, 19).replace(/[-:]/g, "");
}

/** Reads `YYYYMMDDThhmmss`; undefined for other text and for a day that the calendar lacks. */
export function parseValidityTime(text: string): number | undefined {
  if (!/^\d{8}T\d{6}$/.test(text)) return undefined;
  const pair = (at: number): number => Number(text.slice(at, at + 2));
  const date = new Date(0);
  date.setUTCFullYear(100 * pair(0) + pair(2), pair(4) - 1, pair(6));
  // A month or day that is out of range rolls over into another month.
  if (date.getUTCMonth() !== pair(4) - 1 || pair(9) > 23 || pair(11) > 59 || pair(13) > 59) return undefined;
  return date.setUTCHours(pair(9), pair(11), pair(13));
}

/** A ValidityPeriod element. It refuses one that ends before it starts. */
export function encodeValidity({ notBefore, notAfter }: ValidityInput): Uint8Array {
  const [start, end] = [formatValidityTime(notBefore), formatValidityTime(notAfter)];
  if (end < start) {
    throw invalidArgument(`the validity period ends (${end}) before it starts (${start})`);
  }
  return encodeTlv(TT.ValidityPeriod, encodeTlv(TT.NotBefore, toBytes(start)), encodeTlv(TT.NotAfter, toBytes(end)));
}

/** Reads the ValidityPeriod element at which the reader stands. */
export function readValidity(element: TlvReader): ValidityPeriod {
  const reader = element.enter();
  const readTime = (type: number, what: string): number => {
    if (!reader.next() || reader.type !== type) throw malformedPacket(`the validity period has no ${what}`);
    const text = toBinaryString(reader.value);
    const time = parseValidityTime(text);
    if (time === undefined) throw malformedPacket(`${what} is ${quote(text)}, not a time as YYYYMMDDThhmmss`);
    return time;
  };
  const validity = { notBefore: readTime(TT.NotBefore, "NotBefore"), notAfter: readTime(TT.NotAfter, "NotAfter") };
  if (reader.next()) throw malformedPacket("the validity period has more than its two times");
  return Object.freeze(validity);
}
