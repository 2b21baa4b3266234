import { concatBytes, messageOf, quote, toBytes } from "@x/base";
import { TlvReader, decodeInteger, encodeInteger, encodeTlv, isCriticalType } from "@x/tlv";
import { malformed } from "../errors.js";
import { TT } from "./numbers.js";

/** The named values that a client and a challenge send each other. Text is sent as UTF-8. */
export type ChallengeParameters = Readonly<Record<string, Uint8Array | string>>;

const MAX_ELEMENTS = 256;
const UTF8 = new TextDecoder();

/** The elements of one message. As in every NDN packet, an unknown element is passed over unless it is critical. */
export class Fields {
  readonly #elements: { readonly type: number; readonly value: Uint8Array }[] = [];

  constructor(bytes: Uint8Array, known: readonly number[]) {
    for (const reader = new TlvReader(bytes); reader.next();) {
      if (known.includes(reader.type)) this.#elements.push({ type: reader.type, value: reader.value });
      else if (isCriticalType(reader.type)) throw malformed(`it has an element of the unknown type ${reader.type}`);
      if (this.#elements.length > MAX_ELEMENTS) throw malformed(`it has more than ${MAX_ELEMENTS} elements`);
    }
  }

  all(type: number): Uint8Array[] {
    return this.#elements.filter((element) => element.type === type).map(({ value }) => value);
  }

  optional<Value>(type: number, read: (value: Uint8Array) => Value): Value | undefined {
    const [value, second] = this.all(type);
    if (second) throw malformed(`it has two elements of type ${type}`);
    return value && read(value);
  }

  one(type: number, size?: number): Uint8Array {
    const value = this.optional(type, (bytes) => bytes);
    if (!value) throw malformed(`it has no element of type ${type}`);
    if (size !== undefined && value.length !== size) {
      throw malformed(`its element of type ${type} has ${value.length} bytes, not ${size}`);
    }
    return value;
  }

  parameters(): Map<string, Uint8Array> {
    const [keys, values] = [this.all(TT.ParameterKey).map(readText), this.all(TT.ParameterValue)];
    if (keys.length !== values.length) throw malformed("its parameters' keys and values do not pair up");
    const parameters = new Map<string, Uint8Array>();
    for (const [index, key] of keys.entries()) {
      if (parameters.has(key)) throw malformed(`it has the parameter ${quote(key)} twice`);
      parameters.set(key, values[index]!);
    }
    return parameters;
  }
}

/** Reads a message, so that whatever is wrong with it is one kind of error. */
export function readMessage<Message>(
  what: string,
  bytes: Uint8Array,
  known: readonly number[],
  read: (fields: Fields) => Message,
): Message {
  try {
    return read(new Fields(bytes, known));
  } catch (cause) {
    throw malformed(`${what} is malformed: ${messageOf(cause)}`, { cause });
  }
}

export const readText = (value: Uint8Array): string => UTF8.decode(value);
export const readNumber = (value: Uint8Array): number => Number(decodeInteger(value));
export const textElement = (type: number, text: string): Uint8Array => encodeTlv(type, toBytes(text));
export const numberElement = (type: number, n: number): Uint8Array => encodeTlv(type, encodeInteger(n));

export function encodeParameters(parameters: ChallengeParameters): Uint8Array {
  return concatBytes(
    ...Object.entries(parameters).flatMap(([key, value]) => [
      textElement(TT.ParameterKey, key),
      encodeTlv(TT.ParameterValue, toBytes(value)),
    ]),
  );
}
