import { editDistance } from "@x/base";

const MAX_LENGTH = 64;

/** The end of an error about an unknown command or option: the known one that is nearest, if any is near. */
export function didYouMean(typed: string, known: readonly string[]): string {
  if (typed.length > MAX_LENGTH) return "";
  const allowed = Math.max(1, Math.floor(wordsOf(typed).join("").length / 3));
  const [nearest] = known
    .map((candidate) => ({ candidate, distance: distanceOf(wordsOf(typed), wordsOf(candidate)) }))
    .filter(({ distance }) => distance <= allowed)
    .sort((a, b) => a.distance - b.distance);
  return nearest ? ` (did you mean ${nearest.candidate}?)` : "";
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[^\s_-]+/g) ?? [];
}

/** Words in the wrong order (gen-key), one word of two (install) and a start (cert-inst) each count as one slip. */
function distanceOf(typed: string[], meant: string[]): number {
  const [whole, target] = [typed.join(""), meant.join("")];
  const isPart = whole.length >= 3 && (target.startsWith(whole) || meant.includes(whole));
  const reversed = editDistance(typed.toReversed().join(""), target) + 1;
  return Math.min(editDistance(whole, target), reversed, isPart ? 1 : Infinity);
}
