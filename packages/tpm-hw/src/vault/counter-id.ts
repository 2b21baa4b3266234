// A counter's id is its NV index and its random password. Wrapped bytes, which are public, hold the index alone,
// except for a counter of format 1.
import { concatBytes, plainBytes } from "@x/base";
import { counterGone } from "@x/tpm-core/internal";
import { EMPTY, WireReader, u32 } from "../tss/wire.js";

export const AUTH_SIZE = 16;
/** The indexes that the TCG's registry gives to the owner. */
export const OWNER_INDEXES = { first: 0x01800000, count: 0x400000 };
/** Where the counters of format 1 are. They cannot be read without their password. */
const FORMAT_1_INDEXES = { first: 0x01000000, count: 0x400000 };

export interface CounterId {
  readonly index: number;
  /** Empty if the id is only the public part. */
  readonly auth: Uint8Array;
}

const isAmong = (index: number, { first, count }: typeof OWNER_INDEXES): boolean =>
  index >= first && index < first + count;

export const encodeId = ({ index, auth }: CounterId): Uint8Array => concatBytes(u32(index), auth);

export function parseId(id: Uint8Array): CounterId {
  const bytes = plainBytes(id);
  if (bytes.length !== 4 && bytes.length !== 4 + AUTH_SIZE) throw counterGone();
  const [index, auth] = [new WireReader(bytes).uint(4), bytes.subarray(4)];
  if (isAmong(index, OWNER_INDEXES) || (isAmong(index, FORMAT_1_INDEXES) && auth.length > 0)) return { index, auth };
  throw counterGone();
}

/** As little of an id as it takes to read the counter. */
export function publicPartOf(id: Uint8Array): Uint8Array {
  const { index, auth } = parseId(id);
  return encodeId({ index, auth: isAmong(index, OWNER_INDEXES) ? EMPTY : auth });
}
