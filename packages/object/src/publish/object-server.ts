import type { Data, Interest, InterestHandler, Name } from "@x/packet";
import { TT } from "@x/packet/internal";
import { MANIFEST, numberAt } from "../names.js";
import type { ManifestTree } from "./manifest-tree.js";
import type { Segments } from "./segments.js";

export interface ServedObject {
  readonly versioned: Name;
  readonly metadata: Data;
  readonly tree: ManifestTree;
  readonly segments: Segments;
  readonly isLatest: () => boolean;
  readonly isWithdrawn: () => boolean;
}

/** Answers with the object's packets. It signs nothing, so strangers cannot keep a key busy. */
export function handlerFor(object: ServedObject, onError: ((error: Error) => void) | undefined): InterestHandler {
  return async (interest) => {
    try {
      const data = await find(object, interest);
      if (!data || !interest.matches(data)) return undefined;
      // A consumer starts with one of these, and may then get every segment from a cache.
      if (data === object.metadata || data === object.tree.root) await object.segments.recheck();
      return data;
    } catch (error) {
      if (object.isWithdrawn()) return undefined; // Its file was closed under a reading.
      if (!onError) throw error;
      onError(error as Error);
      return undefined;
    }
  };
}

function find(object: ServedObject, { name, canBePrefix }: Interest): Promise<Data | undefined> | Data | undefined {
  const { versioned, metadata, tree, segments, isLatest } = object;
  if (!versioned.isPrefixOf(name)) {
    if (!isLatest()) return name.equals(metadata.name) ? metadata : undefined;
    // Consumers that know no metadata look for the version in the name of any segment.
    return canBePrefix && name.isPrefixOf(versioned) ? segments.packet(0) : metadata;
  }

  const { length } = versioned;
  const segment = name.length === length ? 0 : numberAt(name, length, TT.Segment);
  if (segment !== undefined) return segment < segments.count ? segments.packet(segment) : undefined;
  if (!name.at(length)?.equals(MANIFEST)) return undefined;
  const [level, index] = [numberAt(name, length + 1, TT.Sequence), numberAt(name, length + 2, TT.Sequence)];
  return level === undefined || index === undefined ? tree.root : tree.child(level, index);
}
