import { ByteCache, SerialQueue, SharedFetches, concatBytes, equalBytes } from "@x/base";
import { sha256 } from "@x/crypto";
import { Data, type Name } from "@x/packet";
import { TlvWriter } from "@x/tlv";
import { checkSignal, inBackground } from "../errors.js";
import { DIGEST_SIZE, MAX_SEGMENT_SIZE, digestAt } from "../manifest.js";
import { SEGMENTS_PER_BLOCK, type Blocks } from "./blocks.js";
import { sourceChanged } from "./content.js";
import type { PublishOptions } from "./options.js";
import { checkFits } from "./packet-sizes.js";
import { SegmentEncoder, splitSeals } from "./segment-encoder.js";
import type { Recall, Spool } from "./spool.js";

const USUAL_FRESHNESS = 10_000;
/** A few blocks for each of a few consumers. */
const CACHE_SIZE = 2 * 1024 * 1024;
/** Interests, of 8,800 bytes at most. A face stops counting one that has expired, but it would still wait here. */
const MAX_WAITING = 4096;

/** The segments of one object. Only their digests stay in memory: each packet is made again when it is asked for. */
export class Segments {
  readonly count: number;
  /** The implicit digests of all segments, back to back. */
  readonly digests: Uint8Array;
  readonly #blocks: Blocks;
  readonly #encoder: SegmentEncoder;
  readonly #seals: Recall[] = [];
  readonly #cache = new ByteCache<Uint8Array[]>({ maxBytes: CACHE_SIZE });
  readonly #loads = new SharedFetches<Uint8Array[]>();
  /** One block at a time, or Interests for scattered segments could each hold a block in memory. */
  readonly #disk = new SerialQueue();
  #waiting = 0;
  #isRechecking = false;

  constructor(versioned: Name, blocks: Blocks, count: number, freshnessPeriod = USUAL_FRESHNESS) {
    this.count = count;
    this.digests = new Uint8Array(count * DIGEST_SIZE);
    this.#blocks = blocks;
    this.#encoder = new SegmentEncoder(versioned, count, freshnessPeriod);
  }

  /** Reads all of the content once, to seal and hash each segment. */
  async prepare(spool: Spool, { signer, signEach, onProgress, signal }: PublishOptions): Promise<void> {
    const { size } = this.#blocks;
    const buffer = new Uint8Array(2 * MAX_SEGMENT_SIZE);
    let reading = this.#blocks.read(0);
    for (let block = 0, index = 0; index < this.count; block++) {
      const contents = await reading;
      if (index + contents.length < this.count) reading = inBackground(this.#blocks.read(block + 1));
      const seals: Uint8Array[] = [];
      for (const content of contents) {
        checkSignal(signal);
        const { wire, seal } = signEach
          ? await this.#encoder.sign(index, content, signer)
          : this.#encoder.writeWithDigest(buffer, index, content);
        checkFits(wire);
        seals.push(seal);
        this.digests.set(sha256(wire), DIGEST_SIZE * index++);
      }
      this.#seals.push(await spool.put(concatBytes(...seals)));
      onProgress?.(Math.round(size * (index / this.count)), size);
    }
  }

  /** Undefined while too many wait for the disk. Consumers take that for congestion, and ask again. */
  async packet(index: number): Promise<Data | undefined> {
    const block = Math.floor(index / SEGMENTS_PER_BLOCK);
    const wires = this.#cache.get(String(block)) ?? (await this.#wait(block));
    return wires && Data.decode(wires[index % SEGMENTS_PER_BLOCK]!);
  }

  /** Reads a source that has been written to again, and rejects if it differs. Calls meanwhile do not wait for that. */
  async recheck(): Promise<void> {
    if (this.#isRechecking) return;
    this.#isRechecking = true;
    try {
      if (!(await this.#blocks.wasTouched?.())) return;
      for (let block = 0; block * SEGMENTS_PER_BLOCK < this.count; block++)
        await this.#disk.run(() => this.#load(block));
    } finally {
      this.#isRechecking = false;
    }
  }

  async #wait(block: number): Promise<Uint8Array[] | undefined> {
    if (this.#waiting >= MAX_WAITING) return undefined;
    this.#waiting++;
    try {
      return await this.#loads.fetch(String(block), () => this.#disk.run(() => this.#load(block)));
    } finally {
      this.#waiting--;
    }
  }

  async #load(block: number): Promise<Uint8Array[]> {
    const first = block * SEGMENTS_PER_BLOCK;
    const contents = await this.#blocks.read(block);
    const seals = splitSeals(await this.#seals[block]!());
    const size = contents.reduce((sum, content, at) => sum + this.#encoder.sizeOf(first + at, content, seals[at]!), 0);
    const writer = new TlvWriter(new Uint8Array(size));
    const wires = contents.map((content, at) => this.#encoder.write(writer, first + at, content, seals[at]!));
    // Stock consumers check nothing, so a change has to be caught here.
    const isAsSigned = wires.every((wire, at) => equalBytes(sha256(wire), digestAt(this.digests, first + at)));
    if (!isAsSigned) throw sourceChanged(this.#blocks.label);
    this.#cache.set(String(block), wires, size + 100 * wires.length);
    return wires;
  }
}
