import { Data, digestSigner, type Name, type Signer } from "@x/packet";
import { DIGEST_SIZE, MANIFEST_CONTENT_TYPE, encodeChild, encodeRoot, levelsOf, type Layout } from "../manifest.js";
import { childName, rootName } from "../names.js";
import { checkFits } from "./packet-sizes.js";

export interface ManifestTree {
  readonly root: Data;
  /** Undefined if the tree has no such manifest. */
  child(level: number, index: number): Promise<Data> | undefined;
}

/**
 * Hashes the segments' digests up to one root, and signs that. Children are made again when they are asked for.
 * No manifest has a freshness period, so a stock consumer that looks for the latest version never gets one.
 */
export async function buildTree(
  versioned: Name,
  layout: Layout,
  segmentDigests: Uint8Array,
  signer: Signer,
): Promise<ManifestTree> {
  const counts = levelsOf(layout);
  const digests = [segmentDigests];
  const span = layout.fanOut * DIGEST_SIZE;
  const contentType = MANIFEST_CONTENT_TYPE;
  const encode = (level: number, index: number): Promise<Data> => {
    const content = encodeChild(digests[level - 1]!.subarray(index * span, (index + 1) * span));
    return Data.sign({ name: childName(versioned, level, index), contentType, content }, digestSigner());
  };

  for (let level = 1; level < counts.length; level++) {
    const row = new Uint8Array(counts[level]! * DIGEST_SIZE);
    for (let index = 0; index < counts[level]!; index++) {
      row.set((await encode(level, index)).implicitDigest, index * DIGEST_SIZE);
    }
    digests.push(row);
  }
  const content = encodeRoot({ ...layout, digests: digests.at(-1)! });
  const root = await Data.sign({ name: rootName(versioned), contentType, content }, signer);
  checkFits(root.wire);
  return {
    root,
    child: (level, index) => (level > 0 && index < (counts[level] ?? 0) ? encode(level, index) : undefined),
  };
}
