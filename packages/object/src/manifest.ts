// Version 1 of the manifest format, which docs/objects.md specifies. Published objects depend on every byte of it.
import { concatBytes, messageOf } from "@x/base";
import type { Data } from "@x/packet";
import { TlvReader, encodeInteger, encodeTlv, isCriticalType } from "@x/tlv";
import { ObjectError, malformed } from "./errors.js";

export const MANIFEST_CONTENT_TYPE = 4;
export const DIGEST_SIZE = 32;
export const MAX_OBJECT_SIZE = 2 ** 44;
export const MAX_SEGMENT_SIZE = 8800;
export const MAX_FAN_OUT = 256;
/** Levels of child manifests below the root. */
export const MAX_DEPTH = 4;

const FORMAT = 1;
const NAC = 1;
const FIELD = { Format: 225, Size: 227, SegmentSize: 229, FanOut: 231, Encryption: 233, Digests: 235 } as const;
const KNOWN: readonly number[] = Object.values(FIELD);

/** What the root says of the object. The shape of the tree follows from it, so a child can claim nothing. */
export interface Layout {
  /** Of the content, before any encryption; so is `segmentSize`. */
  readonly size: number;
  readonly segmentSize: number;
  readonly fanOut: number;
  readonly isEncrypted: boolean;
}

export interface Root extends Layout {
  readonly digests: Uint8Array;
}

/** How many packets each level has: the segments first, and last the level that the root lists. */
export function levelsOf({ size, segmentSize, fanOut }: Layout): number[] {
  checkRange("size", size, 0, MAX_OBJECT_SIZE);
  checkRange("segment size", segmentSize, 1, MAX_SEGMENT_SIZE);
  checkRange("fan-out", fanOut, 2, MAX_FAN_OUT);
  const levels = [Math.max(1, Math.ceil(size / segmentSize))];
  while (levels.at(-1)! > fanOut) levels.push(Math.ceil(levels.at(-1)! / fanOut));
  checkRange("depth", levels.length - 1, 0, MAX_DEPTH);
  return levels;
}

export function digestAt(digests: Uint8Array, index: number): Uint8Array {
  return digests.subarray(index * DIGEST_SIZE, (index + 1) * DIGEST_SIZE);
}

export function encodeRoot({ size, segmentSize, fanOut, isEncrypted, digests }: Root): Uint8Array {
  return concatBytes(
    encodeTlv(FIELD.Format, encodeInteger(FORMAT)),
    encodeTlv(FIELD.Size, encodeInteger(size)),
    encodeTlv(FIELD.SegmentSize, encodeInteger(segmentSize)),
    encodeTlv(FIELD.FanOut, encodeInteger(fanOut)),
    ...(isEncrypted ? [encodeTlv(FIELD.Encryption, encodeInteger(NAC))] : []),
    encodeChild(digests),
  );
}

export function encodeChild(digests: Uint8Array): Uint8Array {
  return encodeTlv(FIELD.Digests, digests);
}

type Manifest = Pick<Data, "name" | "contentType" | "content">;

export function decodeRoot(packet: Manifest): Root {
  return decoding(packet, (content) => {
    checkFormat(content);
    const fields = readFields(content, KNOWN);
    const encryption = fields.get(FIELD.Encryption)?.number();
    if (encryption !== undefined && encryption !== NAC) throw unsupported(`encryption of kind ${encryption}`);
    const layout = {
      size: need(fields, "Size").number(),
      segmentSize: need(fields, "SegmentSize").number(),
      fanOut: need(fields, "FanOut").number(),
      isEncrypted: encryption === NAC,
    };
    return { ...layout, digests: digestsIn(fields, levelsOf(layout).at(-1)!) };
  });
}

/** The digests of a child that has to list `count` packets. */
export function decodeChild(packet: Manifest, count: number): Uint8Array {
  return decoding(packet, (content) => digestsIn(readFields(content, [FIELD.Digests]), count));
}

function decoding<Result>({ name, contentType, content }: Manifest, read: (content: Uint8Array) => Result): Result {
  try {
    if (contentType !== MANIFEST_CONTENT_TYPE) throw malformed(`its ContentType is ${contentType}, not 4`);
    return read(content);
  } catch (cause) {
    const code = cause instanceof ObjectError ? cause.code : "MALFORMED_OBJECT";
    throw new ObjectError(code, `the manifest ${name.toString()} cannot be used: ${messageOf(cause)}`, { cause });
  }
}

/** Before all else, since a later version may give the rest another meaning. */
function checkFormat(content: Uint8Array): void {
  const reader = new TlvReader(content);
  if (!reader.next() || reader.type !== FIELD.Format) throw malformed("it does not start with a format version");
  if (reader.number() !== FORMAT) throw unsupported(`version ${reader.number()} of the format`);
}

/** The known fields, each as a reader that stands on it. They must come once, in the order of their types. */
function readFields(content: Uint8Array, known: readonly number[]): Map<number, TlvReader> {
  const fields = new Map<number, TlvReader>();
  let previous = 0;
  for (const reader = new TlvReader(content); reader.next();) {
    const { type } = reader;
    if (!known.includes(type)) {
      if (isCriticalType(type)) throw malformed(`it has the unknown field ${type}`);
      continue;
    }
    if (type <= previous) throw malformed(`its field ${type} is repeated or out of order`);
    fields.set(type, TlvReader.single(reader.wire, type, "a field"));
    previous = type;
  }
  return fields;
}

function need(fields: Map<number, TlvReader>, field: keyof typeof FIELD): TlvReader {
  const reader = fields.get(FIELD[field]);
  if (!reader) throw malformed(`it has no ${field}`);
  return reader;
}

function digestsIn(fields: Map<number, TlvReader>, count: number): Uint8Array {
  const { value } = need(fields, "Digests");
  if (value.length === count * DIGEST_SIZE) return value;
  throw malformed(`it lists ${value.length / DIGEST_SIZE} digests, and the object's size calls for ${count}`);
}

function checkRange(what: string, value: number, min: number, max: number): void {
  if (value < min) throw malformed(`the object's ${what} is ${value}, and must be ${min} at least`);
  if (value > max) throw new ObjectError("LIMIT_EXCEEDED", `the object's ${what} is ${value}; the limit is ${max}`);
}

function unsupported(what: string): ObjectError {
  return new ObjectError("UNSUPPORTED_FORMAT", `it uses ${what}, which needs a later xsec`);
}
