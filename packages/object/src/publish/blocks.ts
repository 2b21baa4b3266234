// Content is read, hashed and kept in blocks of segments, since a disk is slow at a segment a time.
import { concatBytes, unlessAborted } from "@x/base";
import { TT } from "@x/packet/internal";
import { TlvReader, encodeTlv } from "@x/tlv";
import { aborted, inBackground } from "../errors.js";
import { inPiecesOf, isStream, sourceChanged, type Seekable, type Source } from "./content.js";
import type { ObjectEncryptor, PublishOptions } from "./options.js";
import type { Recall, Spool } from "./spool.js";

export const SEGMENTS_PER_BLOCK = 32;

export interface Blocks extends Pick<Seekable, "wasTouched"> {
  readonly label: string;
  /** Of the content, before any encryption. */
  readonly size: number;
  /** What the segments of a block carry. */
  read(block: number): Promise<Uint8Array[]>;
}

export async function blocksOf(
  source: Source,
  segmentSize: number,
  spool: Spool,
  options: PublishOptions,
): Promise<Blocks> {
  if (isStream(source))
    return spooled(inPiecesOf(segmentSize * SEGMENTS_PER_BLOCK, source), segmentSize, spool, options);
  if (options.encryptor) return spooled(piecesOf(source, segmentSize), segmentSize, spool, options);
  const read = async (block: number): Promise<Uint8Array[]> =>
    split(await readBlock(source, segmentSize, block), segmentSize);
  return { label: source.label, size: source.size, read, wasTouched: source.wasTouched };
}

/** For content that can be had only once: a stream, or ciphertext, which comes out different each time. */
async function spooled(
  pieces: AsyncGenerator<Uint8Array>,
  segmentSize: number,
  spool: Spool,
  { encryptor, onProgress, signal }: PublishOptions,
): Promise<Blocks> {
  const records: Recall[] = [];
  let size = 0;
  const keep = async (piece: Uint8Array): Promise<void> => {
    records.push(await spool.put(encryptor ? await encryptAll(split(piece, segmentSize), encryptor) : piece));
    size += piece.length;
    onProgress?.(size, undefined);
  };
  try {
    for (;;) {
      const next = await unlessAborted(pieces.next(), signal, aborted);
      if (next.done) break;
      await keep(next.value);
    }
  } finally {
    // Not awaited: a stream that has stalled would hold up a cancelled call.
    void inBackground(pieces.return(undefined));
  }
  if (records.length === 0) await keep(new Uint8Array());

  const read = async (block: number): Promise<Uint8Array[]> => {
    const record = await records[block]!();
    return encryptor ? unpack(record) : split(record, segmentSize);
  };
  return { label: "the temporary copy", size, read };
}

async function readBlock(source: Seekable, segmentSize: number, block: number): Promise<Uint8Array> {
  const offset = block * SEGMENTS_PER_BLOCK * segmentSize;
  const length = Math.min(SEGMENTS_PER_BLOCK * segmentSize, source.size - offset);
  const bytes = await source.read(offset, length);
  if (bytes.length !== length) throw sourceChanged(source.label);
  return bytes;
}

async function* piecesOf(source: Seekable, segmentSize: number): AsyncGenerator<Uint8Array> {
  for (let block = 0; block * SEGMENTS_PER_BLOCK * segmentSize < source.size; block++) {
    yield readBlock(source, segmentSize, block);
  }
}

/** No bytes make one empty segment. */
function split(bytes: Uint8Array, size: number): Uint8Array[] {
  const parts = [bytes.subarray(0, size)];
  for (let at = size; at < bytes.length; at += size) parts.push(bytes.subarray(at, at + size));
  return parts;
}

async function encryptAll(plaintexts: readonly Uint8Array[], encryptor: ObjectEncryptor): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for (const plaintext of plaintexts) parts.push(encodeTlv(TT.Content, (await encryptor.encrypt(plaintext)).wire));
  return concatBytes(...parts);
}

function unpack(record: Uint8Array): Uint8Array[] {
  const parts: Uint8Array[] = [];
  for (const reader = new TlvReader(record); reader.next();) parts.push(reader.value);
  return parts;
}
