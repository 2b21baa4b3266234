import { messageOf, quote } from "@x/base";
import { XsecError } from "@x/tlv";
import { ConfigError, invalidConfig, oneOf } from "./errors.js";
import type { InfoEntry } from "./info-parser.js";

/** Reads the properties of a block, in any order and any case. Keys are given to it in lower case. */
export class Block {
  readonly entry: InfoEntry;
  readonly #children: readonly InfoEntry[];

  /** `keys` are all that the block may have. `hint` adds advice to the error for any other. */
  constructor(entry: InfoEntry, keys: readonly string[], hint?: (key: string) => string | undefined) {
    if (!entry.children) throw invalidConfig(entry, `expected a { } block after ${quote(entry.key)}`);
    this.entry = entry;
    this.#children = entry.children;
    this.only(keys, hint);
  }

  /** Narrows the keys that are allowed, once a property such as `type` has said which apply. */
  only(keys: readonly string[], hint?: (key: string) => string | undefined): this {
    const other = this.#children.find(({ key }) => !keys.includes(key.toLowerCase()));
    if (!other) return this;
    const where = this.entry.key === "" ? "" : ` in this ${this.entry.key}`;
    const advice = hint?.(other.key.toLowerCase()) ?? "";
    throw invalidConfig(other, `expected ${oneOf(keys)}${where}, not ${quote(other.key)}${advice}`);
  }

  all(key: string): InfoEntry[] {
    return this.#children.filter((child) => child.key.toLowerCase() === key);
  }

  optional(key: string): InfoEntry | undefined {
    const [first, second] = this.all(key);
    if (second) throw invalidConfig(second, `expected one ${key}, but line ${first!.line} has one already`);
    return first;
  }

  required(key: string): InfoEntry {
    return this.optional(key) ?? this.missing(key);
  }

  /** Which of the alternatives the block has. If it has several, `only` refuses the others. */
  which<Key extends string>(...keys: Key[]): Key {
    return keys.find((key) => this.optional(key)) ?? this.missing(oneOf(keys));
  }

  missing(what: string): never {
    throw invalidConfig(this.entry, `expected ${what} in this ${this.entry.key}`);
  }
}

/** A value that only people read, so that any characters will do. */
export function labelOf({ key, value = "", children: [inner] = [] }: InfoEntry): string {
  if (inner) throw invalidConfig(inner, `expected no block after ${key}, but it has one with ${quote(inner.key)}`);
  return value;
}

export function textOf(entry: InfoEntry): string {
  const [text, { key }] = [labelOf(entry), entry];
  if (entry.value === undefined) throw invalidConfig(entry, `expected a value after ${key}, on the same line`);
  if (text.includes("\uFFFD")) throw invalidConfig(entry, `expected UTF-8 in ${quote(text)}; save the file as UTF-8`);
  return text;
}

/** The value as one of a few keywords, which are given in lower case. */
export function keywordOf<Word extends string>(entry: InfoEntry, words: readonly Word[]): Word {
  const text = textOf(entry);
  const word = words.find((known) => known === text.toLowerCase());
  if (word === undefined) throw invalidConfig(entry, `expected ${oneOf(words)} after ${entry.key}, not ${quote(text)}`);
  return word;
}

/** The value as `parse` reads it. What that throws is reported at the entry's line. */
export async function valueOf<Value>(
  entry: InfoEntry,
  parse: (text: string) => Value | Promise<Value>,
): Promise<Value> {
  const text = textOf(entry);
  try {
    return await parse(text);
  } catch (cause) {
    const code = cause instanceof XsecError && cause.code === "LIMIT_EXCEEDED" ? "LIMIT_EXCEEDED" : "INVALID_CONFIG";
    throw new ConfigError(code, `${entry.key}: ${messageOf(cause)}`, entry, { cause });
  }
}
