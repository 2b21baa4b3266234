// Most filters do not match most names, and a search for a few bytes shows that much sooner than the matcher can.
import type { RegexNode } from "./syntax.js";

/** The encodings of components that every name which matches has, in this order. */
export function landmarksOf(items: readonly RegexNode[]): Uint8Array[] {
  return items.flatMap((item) => {
    if (item.kind === "group") return landmarksOf(item.items);
    if (item.kind === "repeat") return item.min > 0 ? landmarksOf([item.body]) : [];
    const literal = item.negated || item.members.length !== 1 ? undefined : item.members[0]!.pattern.literal;
    return literal ? [literal.wire] : [];
  });
}

/** False only for a name that cannot match. It does not mind where components begin, so true proves nothing. */
export function hasLandmarks(bytes: Uint8Array, landmarks: readonly Uint8Array[]): boolean {
  let at = 0;
  for (const landmark of landmarks) {
    for (let same = 0; same < landmark.length;) {
      if (at + landmark.length > bytes.length) return false;
      for (same = 0; same < landmark.length && bytes[at + same] === landmark[same];) same++;
      at += same === landmark.length ? same : 1;
    }
  }
  return true;
}
