import { equalBytes } from "@x/base";
import type { Data, Name } from "@x/packet";
import { malformed } from "../errors.js";
import { decodeChild, decodeRoot, digestAt, levelsOf, type Root } from "../manifest.js";
import { decodeMetadata, type Metadata } from "../metadata.js";
import { childName, metadataName, rootName } from "../names.js";
import {
  READ_AHEAD,
  ReadAhead,
  SECOND_CHANCE,
  decryptorNeeded,
  explainGap,
  tooLarge,
  within,
  type Reader,
} from "./reader.js";
import type { Session } from "./session.js";

/** Segments are awaited this many at a time, since the promises for each cost as much as its hash. */
const RUN = 16;

/** Opens an object by its root manifest, the only packet of it that the validator sees. */
export async function openByManifest(session: Session, metadata: Metadata): Promise<Reader> {
  const { maxSize, decryptor } = session.settings;
  const { versioned } = metadata;
  const root = decodeRoot(await authenticRoot(session, metadata));
  if (root.size > maxSize) throw tooLarge(versioned, maxSize);
  if (root.isEncrypted && !decryptor) throw decryptorNeeded(versioned);
  return { size: root.size, read: (reading, start, end) => readRange(reading, versioned, root, start, end) };
}

async function authenticRoot(session: Session, { versioned, rootDigest }: Metadata): Promise<Data> {
  const name = rootName(versioned);
  const validated = async (data: Data, digest: Uint8Array | undefined): Promise<Data> => {
    const root = digest && !equalBytes(data.implicitDigest, digest) ? await session.askByDigest(name, digest) : data;
    await session.validate("the object's manifest", root);
    return root;
  };
  const answer = await session.ask({ name, patience: session.settings.briefPatience });
  try {
    return await validated(answer, rootDigest);
  } catch (refusal) {
    // A caller who named the version has seen no metadata, which is what leads past a poisoned cache.
    const listed = rootDigest ? undefined : await listedRoot(session, versioned).catch(() => undefined);
    if (!listed || equalBytes(listed, answer.implicitDigest)) throw refusal;
    return validated(answer, listed);
  }
}

async function listedRoot(session: Session, versioned: Name): Promise<Uint8Array | undefined> {
  const data = await session.ask({ name: metadataName(versioned), patience: SECOND_CHANCE });
  await session.validate("the object's metadata", data);
  return decodeMetadata(data, versioned.slice(0, -1)).rootDigest;
}

async function* readRange(
  session: Session,
  versioned: Name,
  root: Root,
  start: number,
  end: number,
): AsyncGenerator<Uint8Array[]> {
  const { size, segmentSize } = root;
  if (start >= Math.min(end, size)) return;
  const first = Math.floor(start / segmentSize);
  const last = Math.ceil(Math.min(end, size) / segmentSize) - 1;
  const runs = new ReadAhead(new TreeWalk(session, versioned, root).segments(first, last));
  try {
    for (let index = first; index <= last;) {
      const chunks: Uint8Array[] = [];
      for (const { content, name } of await runs.take(READ_AHEAD / RUN)!) {
        const bytes = root.isEncrypted ? await session.decrypt(content) : content;
        const offset = index++ * segmentSize;
        const expected = Math.min(segmentSize, size - offset);
        if (bytes.length !== expected) {
          throw malformed(`${name.toString()} holds ${bytes.length} bytes, and the manifest calls for ${expected}`);
        }
        chunks.push(within(bytes, offset, start, end));
      }
      yield chunks;
    }
  } catch (error) {
    throw explainGap(versioned, error);
  }
}

/** Gets packets of the tree, each checked against the digest in its parent. It goes from left to right. */
class TreeWalk {
  readonly #session: Session;
  readonly #versioned: Name;
  readonly #fanOut: number;
  readonly #counts: readonly number[];
  /** For each level, the manifest that was needed last. The root is the only one of the top level. */
  readonly #current: { readonly index: number; readonly digests: Promise<Uint8Array> }[] = [];

  constructor(session: Session, versioned: Name, root: Root) {
    [this.#session, this.#versioned, this.#fanOut, this.#counts] = [session, versioned, root.fanOut, levelsOf(root)];
    this.#current[this.#counts.length] = { index: 0, digests: Promise.resolve(root.digests) };
  }

  /** The segments in runs, none of which reaches over two parents. */
  *segments(first: number, last: number): Generator<Promise<Data[]>, void> {
    for (let index = first; index <= last;) {
      const count = Math.min(RUN, this.#fanOut - (index % this.#fanOut), last + 1 - index);
      yield this.#siblings(0, index, count);
      index += count;
    }
  }

  /** Level 0 is the segments. Packets and their parent are fetched side by side, so that the window stays full. */
  async #siblings(level: number, first: number, count: number): Promise<Data[]> {
    const parent = this.#digestsOf(level + 1, Math.floor(first / this.#fanOut));
    const answers: Promise<Data>[] = [];
    for (let index = first; index < first + count; index++) answers.push(this.#ask(level, index));
    const [digests, packets] = await Promise.all([parent, Promise.all(answers)]);
    for (let at = 0; at < count; at++) {
      const digest = digestAt(digests, (first % this.#fanOut) + at);
      const data = packets[at]!;
      if (!equalBytes(data.implicitDigest, digest)) packets[at] = await this.#session.askByDigest(data.name, digest);
    }
    return packets;
  }

  #ask(level: number, index: number): Promise<Data> {
    const { patience } = this.#session.settings;
    if (level === 0) return this.#session.ask({ name: this.#versioned, segment: index, patience });
    return this.#session.ask({ name: childName(this.#versioned, level, index), patience });
  }

  #digestsOf(level: number, index: number): Promise<Uint8Array> {
    if (this.#current[level]?.index !== index) {
      const count = Math.min(this.#fanOut, this.#counts[level - 1]! - index * this.#fanOut);
      const digests = this.#siblings(level, index, 1).then(([child]) => decodeChild(child!, count));
      this.#current[level] = { index, digests };
    }
    return this.#current[level].digests;
  }
}
