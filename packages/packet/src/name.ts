import { TlvReader, TlvWriter, encodeTlv, tlvSize } from "@x/tlv";
import { equalBytes, plainBytes, quote, startsWithBytes, toBinaryString } from "@x/tlv/internal";
import { Component, checkComponent, isUnreserved, type ComponentLike } from "./component.js";
import { INSPECT, TT, checkListSize } from "./constants.js";
import { PacketError, whileDecoding } from "./errors.js";

/** A string is an NDN URI, such as `/example/a%20b/v=3`. */
export type NameLike = Name | string;

/** An immutable NDN name. */
export class Name {
  /** The encoded components, always with the shortest headers, so that names compare as bytes. */
  readonly #value: Uint8Array;
  /** Where each component ends in `#value`. */
  readonly #ends: readonly number[];
  #id: string | undefined;

  private constructor(value: Uint8Array, ends: readonly number[]) {
    checkListSize("a name", value.length);
    this.#value = value;
    this.#ends = ends;
  }

  static from(input: NameLike | readonly ComponentLike[]): Name {
    if (input instanceof Name) return input;
    if (Array.isArray(input)) return new Name(new Uint8Array(), []).#join(input as ComponentLike[]);
    if (typeof input !== "string") {
      throw new PacketError("INVALID_ARGUMENT", `expected a Name or a URI string, but got ${typeof input}`);
    }
    try {
      // No spelling of a component takes more than three characters for a byte.
      checkListSize("a name", Math.floor(input.length / 3));
      return new Name(new Uint8Array(), []).#join(splitUri(input));
    } catch (cause) {
      throw whileDecoding(`name, ${quote(input)}`, "MALFORMED_NAME", cause);
    }
  }

  /** Reads a Name TLV. The name borrows `wire`; see `copy`. */
  static decode(wire: Uint8Array): Name {
    try {
      return Name.read(TlvReader.single(plainBytes(wire), TT.Name, "a Name"));
    } catch (cause) {
      throw whileDecoding("name", "MALFORMED_NAME", cause);
    }
  }

  /** @internal Reads the components inside the reader's current element. */
  static read(element: TlvReader): Name {
    checkListSize("a name", element.length);
    const ends: number[] = [];
    let shortest = true;
    for (const reader = element.enter(); reader.next();) {
      checkComponent(reader.type, reader.length);
      shortest &&= reader.end - reader.start === tlvSize(reader.type, reader.length);
      ends.push(reader.end - element.valueStart);
    }
    const name = new Name(element.value, ends);
    return shortest ? name : Name.from([...name]);
  }

  /** The number of components. */
  get length(): number {
    return this.#ends.length;
  }

  /** The encoded components, without the Name's own type and length. */
  get value(): Uint8Array {
    return this.#value;
  }

  get wire(): Uint8Array {
    return encodeTlv(TT.Name, this.#value);
  }

  /** An opaque string that is equal for equal names, for use as a Map key. Much cheaper than a URI. */
  get id(): string {
    return (this.#id ??= toBinaryString(this.#value));
  }

  /** A negative index counts from the end. */
  at(index: number): Component | undefined {
    const position = index < 0 ? index + this.length : index;
    if (this.#ends[position] === undefined) return undefined;
    const reader = new TlvReader(this.#value, this.#startOf(position));
    reader.next();
    return new Component(reader.type, reader.value);
  }

  *[Symbol.iterator](): IterableIterator<Component> {
    for (const reader = new TlvReader(this.#value); reader.next();) yield new Component(reader.type, reader.value);
  }

  /** The components from `start` up to `end`, counted as by `Array.prototype.slice`. */
  slice(start = 0, end: number = this.length): Name {
    const ends = this.#ends.slice(start, end);
    const from = ends.length === 0 ? 0 : this.#startOf(start < 0 ? Math.max(start + this.length, 0) : start);
    const value = this.#value.subarray(from, ends[ends.length - 1] ?? 0);
    return new Name(value, from === 0 ? ends : ends.map((offset) => offset - from));
  }

  /** A longer name. A string is one component in URI form; a Name adds all of its components. */
  append(...parts: readonly (ComponentLike | Name)[]): Name {
    return this.#join(parts);
  }

  /** An equal name that owns its bytes, for keeping after the packet that it came from is gone. */
  copy(): Name {
    return new Name(this.#value.slice(), this.#ends);
  }

  equals(other: NameLike): boolean {
    return equalBytes(this.#value, Name.from(other).#value);
  }

  /** True for an equal name too. */
  isPrefixOf(other: NameLike): boolean {
    return startsWithBytes(Name.from(other).#value, this.#value);
  }

  /** NDN's canonical order. */
  compare(other: NameLike): -1 | 0 | 1 {
    const [a, b] = [this.id, Name.from(other).id];
    return a < b ? -1 : a > b ? 1 : 0;
  }

  /** The URI that ndnsec prints. It holds printable ASCII only. */
  toString(): string {
    return `/${[...this].join("/")}`;
  }

  toCanonicalUri(): string {
    return `/${Array.from(this, (component) => component.toCanonicalUri()).join("/")}`;
  }

  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [INSPECT](): string {
    return `Name(${this.toString()})`;
  }

  /** @internal Whether the component at `index` has this encoding, without making an object of it. */
  hasAt(index: number, wire: Uint8Array): boolean {
    const start = this.#startOf(index);
    if (this.#ends[index] !== start + wire.length) return false;
    for (let at = 0; at < wire.length; at++) if (this.#value[start + at] !== wire[at]) return false;
    return true;
  }

  #startOf(index: number): number {
    return index > 0 ? this.#ends[index - 1]! : 0;
  }

  #join(parts: readonly (ComponentLike | Name)[]): Name {
    const pieces: (Component | string)[] = [];
    const ends = this.#ends.slice();
    let size = this.#value.length;
    const add = (piece: Component | string): void => {
      size += typeof piece === "string" ? tlvSize(TT.Generic, piece.length) : tlvSize(piece.type, piece.value.length);
      checkListSize("a name", size);
      pieces.push(piece);
      ends.push(size);
    };
    for (const part of parts) {
      if (part instanceof Name) for (const component of part) add(component);
      else add(typeof part === "string" && isPlainWord(part) ? part : Component.from(part));
    }

    const writer = new TlvWriter(new Uint8Array(size)).raw(this.#value);
    for (const piece of pieces) {
      if (typeof piece !== "string") writer.element(piece.type, piece.value);
      else writeWord(writer, piece);
    }
    return new Name(writer.bytes, ends);
  }
}

/** Most components need no unescaping, and skipping it makes a name several times cheaper to build. */
function isPlainWord(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (!isUnreserved(text.charCodeAt(at))) return false;
  return text !== "" && !text.startsWith(".");
}

function writeWord(writer: TlvWriter, word: string): void {
  writer.header(TT.Generic, word.length);
  for (let at = 0; at < word.length; at++) writer.bytes[writer.offset++] = word.charCodeAt(at);
}

function splitUri(uri: string): string[] {
  const path = uri.replace(/^(?:[^/:]*:)?(?:\/\/[^/]*)?\/?/, "");
  const parts = path.split("/");
  if (parts[parts.length - 1] === "") parts.pop();
  return parts;
}
