import type { Data, Name } from "@x/packet";
import { ObjectError, checkSignal, inBackground, malformed } from "../errors.js";
import { decodeChild, decodeRoot, digestAt, levelsOf, type Root } from "../manifest.js";
import type { Metadata } from "../metadata.js";
import { childName, rootName, segmentName } from "../names.js";
import { ReadAhead, explainGap, tooLarge, within, type Reader } from "./reader.js";
import type { Session } from "./session.js";

/** Opens an object by its root manifest, the only packet of it that the validator sees. */
export async function openByManifest(session: Session, { versioned, rootDigest }: Metadata): Promise<Reader> {
  const { briefPatience, maxSize, decryptor } = session.settings;
  const name = rootName(versioned);
  const answer = await session.ask({ name, patience: briefPatience });
  const packet = rootDigest ? await session.matching(name, rootDigest, answer) : answer;
  await session.validate("the object's manifest", packet);

  const root = decodeRoot(packet);
  if (root.size > maxSize) throw tooLarge(versioned, maxSize);
  if (root.isEncrypted && !decryptor) {
    throw new ObjectError("DECRYPTOR_NEEDED", `${versioned.toString()} is encrypted, and reading it takes a decryptor`);
  }
  return { size: root.size, read: (reading, start, end) => readRange(reading, versioned, root, start, end) };
}

async function* readRange(
  session: Session,
  versioned: Name,
  root: Root,
  start: number,
  end: number,
): AsyncGenerator<Uint8Array> {
  const { size, segmentSize } = root;
  if (start >= Math.min(end, size)) return;
  const first = Math.floor(start / segmentSize);
  const last = Math.ceil(Math.min(end, size) / segmentSize) - 1;
  const tree = new TreeWalk(session, versioned, root);
  const segments = new ReadAhead(first, (index) => tree.packet(0, index));
  try {
    for (let index = first; index <= last; index++) {
      const { content, name } = await segments.take(last);
      const bytes = root.isEncrypted ? await session.decrypt(content) : content;
      const offset = index * segmentSize;
      const expected = Math.min(segmentSize, size - offset);
      if (bytes.length !== expected) {
        throw malformed(`${name.toString()} holds ${bytes.length} bytes, and the manifest calls for ${expected}`);
      }
      checkSignal(session.signal);
      yield within(bytes, offset, start, end);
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

  /** Level 0 is the segments. A packet and its parent are fetched side by side, so that the window stays full. */
  async packet(level: number, index: number): Promise<Data> {
    const name = level === 0 ? segmentName(this.#versioned, index) : childName(this.#versioned, level, index);
    const parent = this.#digestsOf(level + 1, Math.floor(index / this.#fanOut));
    const answer = inBackground(this.#session.ask({ name, patience: this.#session.settings.patience }));
    const digest = digestAt(await parent, index % this.#fanOut);
    return await this.#session.matching(name, digest, await answer);
  }

  #digestsOf(level: number, index: number): Promise<Uint8Array> {
    if (this.#current[level]?.index !== index) {
      const count = Math.min(this.#fanOut, this.#counts[level - 1]! - index * this.#fanOut);
      this.#current[level] = { index, digests: this.packet(level, index).then((data) => decodeChild(data, count)) };
    }
    return this.#current[level].digests;
  }
}
