import { TlvError, isCriticalType, type TlvReader } from "@x/tlv";
import { TYPE } from "./types.js";

type Field = keyof typeof TYPE;
type Read<Value> = (element: TlvReader) => Value;

/** Reads a run of elements that must come in a known order. */
export class Fields {
  readonly #reader: TlvReader;
  readonly #extensible: boolean;
  #more = false;

  /** Unknown elements are skipped only if `extensible`: inside a node, one could be a damaged constraint. */
  constructor(reader: TlvReader, extensible = false) {
    this.#reader = reader;
    this.#extensible = extensible;
    this.#advance();
  }

  /** Reads the elements inside another, all of which `read` must take. */
  static within<Value>(read: (fields: Fields) => Value): Read<Value> {
    return (element) => new Fields(element.enter()).readAll(read);
  }

  readAll<Value>(read: (fields: Fields) => Value): Value {
    const value = read(this);
    if (this.#more) throw damage(`TLV type ${this.#reader.type} does not belong at byte ${this.#reader.start}`);
    return value;
  }

  optional<Value>(field: Field, read: Read<Value>): Value | undefined {
    if (!this.#more || this.#reader.type !== TYPE[field]) return undefined;
    const value = read(this.#reader);
    this.#advance();
    return value;
  }

  one<Value>(field: Field, read: Read<Value>): Value {
    const value = this.optional(field, read);
    if (value !== undefined) return value;
    throw damage(`${field} is missing at byte ${this.#more ? this.#reader.start : this.#reader.end}`);
  }

  many<Value>(field: Field, read: Read<Value>): Value[] {
    const values: Value[] = [];
    for (let value; (value = this.optional(field, read)) !== undefined;) values.push(value);
    return values;
  }

  #advance(): void {
    do this.#more = this.#reader.next();
    while (this.#more && this.#extensible && !isCriticalType(this.#reader.type));
  }
}

/** Reported in the same way as the reader's own errors. */
export function damage(message: string): TlvError {
  return new TlvError("MALFORMED_TLV", message);
}
