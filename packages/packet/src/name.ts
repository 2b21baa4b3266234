import { plainBytes, quote, toBinaryString } from "@x/base";
import { TlvReader, TlvWriter, encodeTlv, tlvSize } from "@x/tlv";
import { Component, checkComponent, isUnreserved, type ComponentLike } from "./component.js";
import { INSPECT, TT, checkListSize } from "./constants.js";
import { invalidArgument, whileDecoding } from "./errors.js";
import { OWN_COPY, refuseSecondCopy } from "./second-copy.js";

/** A string is an NDN URI, such as `/example/a%20b/v=3`. */
export type NameLike = Name | string;

/** An immutable NDN name. */
export class Name {
  // A name is a window on bytes and on the offsets of the components in them, so decoding and slicing copy nothing.
  // The components always have the shortest headers, so that names compare as bytes.
  readonly #bytes: Uint8Array;
  readonly #offsets: readonly number[];
  readonly #first: number;
  readonly #last: number;
  #value: Uint8Array | undefined;
  #id: string | undefined;

  private constructor(bytes: Uint8Array, offsets: readonly number[], first = 0, last = offsets.length - 1) {
    this.#bytes = bytes;
    this.#offsets = offsets;
    this.#first = first;
    this.#last = last;
  }

  /** Takes a name, its URI, or a list of components. A malformed URI is `MALFORMED_NAME`. */
  static from(input: NameLike | readonly ComponentLike[]): Name {
    if (input instanceof Name) return input;
    if (Array.isArray(input)) return new Name(new Uint8Array(), [0]).#join(input as ComponentLike[]);
    if (typeof input !== "string") {
      refuseSecondCopy(input);
      throw invalidArgument(`expected a Name or a URI string, but got ${typeof input}`);
    }
    try {
      // No spelling of a component takes more than three characters for a byte.
      checkListSize("a name", Math.floor(input.length / 3));
      return new Name(new Uint8Array(), [0]).#join(splitUri(input));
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
    const offsets = [element.valueStart];
    let shortest = true;
    for (const reader = element.enter(); reader.next();) {
      checkComponent(reader.type, reader.length);
      shortest &&= reader.end - reader.start === tlvSize(reader.type, reader.length);
      offsets.push(reader.end);
    }
    const name = new Name(element.bytes, offsets);
    return shortest ? name : Name.from([...name]);
  }

  /** The number of components. */
  get length(): number {
    return this.#last - this.#first;
  }

  /** The encoded components, without the Name's own type and length. */
  get value(): Uint8Array {
    const size = this.#size;
    if (size === this.#bytes.length) return this.#bytes;
    return (this.#value ??= this.#bytes.subarray(this.#start, this.#start + size));
  }

  /** The name as a whole TLV. */
  get wire(): Uint8Array {
    return encodeTlv(TT.Name, this.value);
  }

  /** An opaque string that is equal for equal names, for use as a Map key. Much cheaper than a URI. */
  get id(): string {
    return (this.#id ??= toBinaryString(this.value));
  }

  /** A negative index counts from the end. */
  at(index: number): Component | undefined {
    const position = index < 0 ? index + this.length : index;
    if (!Number.isInteger(position) || position < 0 || position >= this.length) return undefined;
    const reader = new TlvReader(this.#bytes, this.#offsets[this.#first + position]);
    reader.next();
    return new Component(reader.type, reader.value);
  }

  /** The components, first to last. */
  *[Symbol.iterator](): IterableIterator<Component> {
    for (const reader = new TlvReader(this.value); reader.next();) yield new Component(reader.type, reader.value);
  }

  /** The components from `start` up to `end`, counted as by `Array.prototype.slice`. */
  slice(start = 0, end: number = this.length): Name {
    const first = this.#first + clamp(start, this.length);
    return new Name(this.#bytes, this.#offsets, first, Math.max(first, this.#first + clamp(end, this.length)));
  }

  /** A longer name. A string is one component in URI form; a Name adds all of its components. */
  append(...parts: readonly (ComponentLike | Name)[]): Name {
    return this.#join(parts);
  }

  /** An equal name that owns its bytes, for keeping after the packet that it came from is gone. */
  copy(): Name {
    return new Name(this.value.slice(), this.#ownOffsets());
  }

  /** Whether both have the same components. */
  equals(other: NameLike): boolean {
    const name = Name.from(other);
    return this.#size === name.#size && this.isPrefixOf(name);
  }

  /** True for an equal name too. */
  isPrefixOf(other: NameLike): boolean {
    const name = Name.from(other);
    return this.#size <= name.#size && sameRun(this.#bytes, this.#start, name.#bytes, name.#start, this.#size);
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

  /** The URI with every component's type as a number, such as `/8=a/54=%03`. */
  toCanonicalUri(): string {
    return `/${Array.from(this, (component) => component.toCanonicalUri()).join("/")}`;
  }

  /** In JSON a name is its URI. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [OWN_COPY](): void {}

  /** @internal */
  [INSPECT](): string {
    return `Name(${this.toString()})`;
  }

  /** @internal Whether the component at `index` has this encoding, without making an object of it. */
  hasAt(index: number, wire: Uint8Array): boolean {
    if (index < 0 || index >= this.length) return false;
    // Equal headers mean equal lengths, so this never reads past the component.
    return sameRun(wire, 0, this.#bytes, this.#offsets[this.#first + index]!, wire.length);
  }

  /** @internal The index of the first component of this type, or -1. */
  indexOfType(type: number): number {
    const reader = new TlvReader(this.#bytes, this.#start, this.#start + this.#size);
    for (let index = 0; reader.next(); index++) if (reader.type === type) return index;
    return -1;
  }

  get #start(): number {
    return this.#offsets[this.#first]!;
  }

  get #size(): number {
    return this.#offsets[this.#last]! - this.#start;
  }

  /** The offsets as they are in `value`. */
  #ownOffsets(): number[] {
    const offsets: number[] = [];
    for (let at = this.#first; at <= this.#last; at++) offsets.push(this.#offsets[at]! - this.#start);
    return offsets;
  }

  #join(parts: readonly (ComponentLike | Name)[]): Name {
    const pieces = piecesOf(parts);
    const offsets = this.#ownOffsets();
    let size = this.#size;
    for (const piece of pieces) {
      size += typeof piece === "string" ? tlvSize(TT.Generic, piece.length) : tlvSize(piece.type, piece.value.length);
      offsets.push(size);
    }
    checkListSize("a name", size);

    const writer = new TlvWriter(new Uint8Array(size)).raw(this.value);
    for (const piece of pieces) {
      if (typeof piece !== "string") writer.element(piece.type, piece.value);
      else writeWord(writer, piece);
    }
    return new Name(writer.bytes, offsets);
  }
}

function clamp(index: number, length: number): number {
  const whole = Math.trunc(index) || 0;
  return whole < 0 ? Math.max(whole + length, 0) : Math.min(whole, length);
}

function sameRun(a: Uint8Array, aStart: number, b: Uint8Array, bStart: number, size: number): boolean {
  for (let at = 0; at < size; at++) if (a[aStart + at] !== b[bStart + at]) return false;
  return true;
}

/** Most components need no unescaping, and skipping it makes a name several times cheaper to build. */
function isPlainWord(text: unknown): text is string {
  if (typeof text !== "string") return false;
  for (let at = 0; at < text.length; at++) if (!isUnreserved(text.charCodeAt(at))) return false;
  return text !== "" && text[0] !== ".";
}

function piecesOf(parts: readonly (ComponentLike | Name)[]): readonly (Component | string)[] {
  if (parts.every(isPlainWord)) return parts;
  const pieces: (Component | string)[] = [];
  for (const part of parts) {
    if (part instanceof Name) for (const component of part) pieces.push(component);
    else pieces.push(isPlainWord(part) ? part : Component.from(part));
  }
  return pieces;
}

function writeWord(writer: TlvWriter, word: string): void {
  writer.header(TT.Generic, word.length);
  for (let at = 0; at < word.length; at++) writer.bytes[writer.offset++] = word.charCodeAt(at);
}

function splitUri(uri: string): string[] {
  const isBare = uri[0] === "/" && uri[1] !== "/";
  const path = isBare ? uri.slice(1) : uri.replace(/^(?:[^/:]*:)?(?:\/\/[^/]*)?\/?/, "");
  const parts = path.split("/");
  if (parts[parts.length - 1] === "") parts.pop();
  return parts;
}
