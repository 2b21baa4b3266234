import { concatBytes, fromBase64, messageOf, toBase64, toHex } from "@x/base";
import { sha256 } from "@x/crypto";
import { Name } from "@x/packet";
import { NacError } from "./errors.js";
import type { NacStore } from "./store.js";

// The records: "group-…-<number>" is one change to a dataset, "pending-…" a content key that waits for a KEK, "ck-…" one
// under its KEK, and "confirm-…" says that a dataset's manager confirms its KEKs.
const VERSION = 1;
/** A record of this version is another record, sealed. */
export const SEALED_VERSION = 2;
export const MAX_RECORD_SIZE = 1024 * 1024;

/** Marks a store whose records have gone to another, and starts the mark of a store that they are coming into. */
export const MOVED = "moved";
export const MOVING = "moving-";

type Field = string | number | Uint8Array | Name | readonly Name[] | undefined;
export type RecordFields = Readonly<Record<string, Field>>;

/** A part of a store key that stands for these names. */
export function tagOf(...names: readonly Name[]): string {
  return toHex(sha256(concatBytes(...names.map((name) => name.wire))).subarray(0, 16));
}

/** A stored JSON object. Reading a field that is missing or of the wrong kind throws STORE_DAMAGED. */
export class StoredRecord {
  readonly #key: string;
  readonly #fields: Record<string, unknown>;

  constructor(key: string, text: string, expectedVersion: number = VERSION) {
    this.#key = key;
    try {
      this.#fields = { ...(JSON.parse(text) as object) };
    } catch {
      throw this.damaged("it is not JSON"); // The parser's message would quote the secret.
    }
    const { version } = this.#fields;
    if (typeof version !== "number") throw this.damaged("it has no version");
    if (version === expectedVersion) return;
    if (version === VERSION) {
      throw new NacError(
        "STORE_SEALING",
        `the stored record ${key} is not sealed; move its store into a new, sealed one with moveNacStore()`,
      );
    }
    if (version === SEALED_VERSION && this.has("sealed")) {
      throw new NacError("STORE_SEALING", `the stored record ${key} is sealed; open its store with SealedNacStore`);
    }
    const message = `the stored record ${key} has version ${version}, and this xsec reads ${expectedVersion}; upgrade xsec`;
    throw new NacError("STORE_VERSION", message);
  }

  has(field: string): boolean {
    return this.#fields[field] !== undefined;
  }

  text(field: string): string {
    return this.#read(field, asText);
  }

  count(field: string): number {
    const value = this.#fields[field];
    if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
    throw this.damaged(`its "${field}" is not a whole number`);
  }

  bytes(field: string): Uint8Array {
    return this.#read(field, (value) => fromBase64(asText(value)));
  }

  name(field: string): Name {
    return this.#read(field, (value) => Name.from(asText(value)));
  }

  names(field: string): Name[] {
    return this.#read(field, (value) => (value as unknown[]).map((uri) => Name.from(asText(uri))));
  }

  damaged(reason: string): NacError {
    return damagedRecord(this.#key, reason);
  }

  #read<Value>(field: string, convert: (value: unknown) => Value): Value {
    try {
      return convert(this.#fields[field]);
    } catch {
      throw this.damaged(`its "${field}" is missing or unreadable`);
    }
  }
}

/** Versioned records over a store, whose every failure becomes a NacError. */
export class Records {
  readonly #store: NacStore;

  constructor(store: NacStore) {
    this.#store = store;
  }

  async get(key: string): Promise<StoredRecord | undefined> {
    const text = await attempt(`read ${key}`, () => this.#store.get(key));
    return text === undefined ? undefined : new StoredRecord(key, text);
  }

  async add(key: string, fields: RecordFields): Promise<boolean> {
    const entries = Object.entries(fields).map(([field, value]) => [field, toJson(value)]);
    const text = `${JSON.stringify({ version: VERSION, ...Object.fromEntries(entries) }, undefined, 2)}\n`;
    if (text.length > MAX_RECORD_SIZE) {
      throw new NacError("LIMIT_EXCEEDED", `a stored record may have ${MAX_RECORD_SIZE} bytes, not ${text.length}`);
    }
    await this.checkNotMoved();
    const added = await attempt(`write ${key}`, () => this.#store.add(key, text));
    // A move that began meanwhile may have missed the record, so nobody must rely on it.
    await this.checkNotMoved();
    return added;
  }

  /** Half of a store could bring a removed member back, or start the dataset anew. */
  async checkWhole(): Promise<void> {
    await this.checkNotMoved();
    if ((await this.keys(MOVING)).length === 0) return;
    throw new NacError("STORE_MOVED", "a move into this store is not finished; call moveNacStore() again");
  }

  async checkNotMoved(): Promise<void> {
    if (!(await this.get(MOVED))) return;
    throw new NacError("STORE_MOVED", "this store was moved with moveNacStore(); open the store that it went to");
  }

  delete(key: string): Promise<void> {
    return attempt(`delete ${key}`, () => this.#store.delete(key));
  }

  keys(prefix: string): Promise<string[]> {
    return attempt("list its records", () => this.#store.keys(prefix));
  }
}

export function damagedRecord(key: string, reason: string): NacError {
  return new NacError("STORE_DAMAGED", `the stored record ${key} is damaged: ${reason}. Restore it from a backup`);
}

function asText(value: unknown): string {
  if (typeof value === "string") return value;
  throw new TypeError("not text");
}

// A short URI does not keep the width of a number, so some names need the canonical one.
function toJson(value: Field): unknown {
  if (value instanceof Uint8Array) return toBase64(value);
  if (!(value instanceof Name)) return typeof value === "object" ? value.map(toJson) : value;
  return value.equals(value.toString()) ? value.toString() : value.toCanonicalUri();
}

export async function attempt<Result>(action: string, run: () => Promise<Result>): Promise<Result> {
  try {
    return await run();
  } catch (cause) {
    if (cause instanceof NacError) throw cause;
    throw new NacError("STORE_IO", `the store could not ${action}: ${messageOf(cause)}`, { cause });
  }
}
