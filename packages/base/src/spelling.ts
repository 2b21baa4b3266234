/** The known word that `word` is most likely a slip for, if one is close enough. It is never `word` itself. */
export function nearMiss(word: string, known: Iterable<string>): string | undefined {
  const typed = fold(word);
  let best: { word: string; distance: number } | undefined;
  for (const candidate of known) {
    if (candidate === word) return undefined;
    const meant = fold(candidate);
    if (Math.abs(typed.length - meant.length) > 2) continue;
    const distance = editDistance(typed, meant);
    if (isSlip(typed, meant, distance) && distance < (best?.distance ?? Infinity)) best = { word: candidate, distance };
  }
  return best?.word;
}

/** How many letters must be added, dropped, changed or swapped with a neighbour to turn one word into the other. */
export function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]];
    for (let j = 1; j <= b.length; j++) {
      const changed = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, changed, isSwap ? rows[i - 2]![j - 2]! + 1 : Infinity));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

const fold = (word: string): string => word.toLowerCase().replace(/[-_]/g, "");
const sorted = (word: string): string => [...word].sort().join("");

// Short words, and words with another first letter, are often one edit from an unrelated word: pin and pib, lock and clock.
function isSlip(typed: string, meant: string, distance: number): boolean {
  if (distance === 0 || (distance === 1 && sorted(typed) === sorted(meant))) return true;
  if (meant.length < 5 || typed[0] !== meant[0]) return false;
  return distance <= (meant.length >= 9 ? 2 : 1);
}
