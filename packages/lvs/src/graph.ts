export type Sorted<Id> = { order: Id[]; cycle?: undefined } | { order?: undefined; cycle: Id[] };

/**
 * Orders a graph so that each vertex comes after those it points to, or finds a cycle. Ties fall as in python-ndn,
 * where the order decides how patterns are numbered.
 */
export function sortGraph<Id extends string | number>(graph: ReadonlyMap<Id, readonly Id[]>): Sorted<Id> {
  const incoming = new Map<Id, number>();
  for (const targets of graph.values()) for (const to of targets) incoming.set(to, (incoming.get(to) ?? 0) + 1);

  const order: Id[] = [];
  for (let layer = [...graph.keys()].filter((id) => !incoming.has(id)); layer.length > 0;) {
    const next: Id[] = [];
    for (const id of layer.sort(ascending)) {
      order.push(id);
      for (const to of graph.get(id)!) {
        const left = incoming.get(to)! - 1;
        if (left > 0) incoming.set(to, left);
        else if (incoming.delete(to)) next.push(to);
      }
    }
    layer = next;
  }
  return incoming.size === 0 ? { order: order.reverse() } : { cycle: findCycle(graph, [...incoming.keys()]) };
}

/** Each vertex that could not be sorted is pointed to by another such, so going backwards must come round. */
function findCycle<Id>(graph: ReadonlyMap<Id, readonly Id[]>, unsorted: readonly Id[]): Id[] {
  const before = new Map<Id, Id>();
  for (const id of unsorted) for (const to of graph.get(id)!) before.set(to, id);
  const seen = new Set<Id>();
  let id = unsorted[0]!;
  for (; !seen.has(id); id = before.get(id)!) seen.add(id);
  const walk = [...seen];
  return walk.slice(walk.indexOf(id)).reverse();
}

export function ascending<Key extends string | number>(a: Key, b: Key): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** A map's entries in the order of their keys. */
export function byKey<Value>(map: ReadonlyMap<string, Value>): [string, Value][] {
  return [...map].sort(([a], [b]) => ascending(a, b));
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
