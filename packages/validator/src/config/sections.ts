import { quote } from "@x/base";
import { invalidConfig, located, oneOf } from "./errors.js";
import type { InfoEntry } from "./info-parser.js";

interface Section {
  readonly entry: InfoEntry;
  /** Its keys from the top of the file, joined by dots. */
  readonly path: string;
}

/**
 * The block with this path, such as `security.validator`; failing that, the only one whose path ends so. If a path
 * is repeated, its last block counts, because NFD loads each in turn and each replaces the one before.
 */
export function selectSection(file: InfoEntry, path: string, warn: (problem: string) => void): InfoEntry {
  const [all, wanted] = [[...sectionsOf(file)], path.toLowerCase()];
  const exact = all.filter((section) => section.path.toLowerCase() === wanted);
  const found = exact.length > 0 ? exact : all.filter((section) => section.path.toLowerCase().endsWith(`.${wanted}`));
  const [first, last] = [found[0], found.at(-1)];
  if (!first || !last) throw invalidConfig(file, `expected a section ${quote(path)}${sectionHint(file) ?? ""}`);
  const other = found.find((section) => section.path.toLowerCase() !== first.path.toLowerCase());
  if (other) {
    const both = `${other.path} and ${first.path} at ${placeOf(first)}`;
    throw invalidConfig(other.entry, `expected one section ${quote(path)}, but found ${both}`);
  }
  for (const { entry } of found.slice(0, -1)) {
    warn(located(entry, `this ${entry.key} is passed over, because the one at ${placeOf(last)} replaces it`));
  }
  return last.entry;
}

function placeOf({ entry }: Section): string {
  return `${entry.fileName}:${entry.line}`;
}

/** Points at the blocks that look like configurations, for someone who has named none or the wrong one. */
export function sectionHint(parent: InfoEntry): string | undefined {
  const likely = [...sectionsOf(parent)].filter(({ entry }) =>
    entry.children!.some(({ key }) => /^(?:rule|trust-anchor)$/i.test(key)),
  );
  const paths = [...new Set(likely.map(({ path }) => quote(path)))];
  return paths.length === 0 ? undefined : `; to load part of this file, give the section ${oneOf(paths.slice(0, 5))}`;
}

function* sectionsOf(parent: InfoEntry, prefix = ""): Generator<Section> {
  for (const entry of parent.children ?? []) {
    if (!entry.children) continue;
    yield { entry, path: prefix + entry.key };
    yield* sectionsOf(entry, `${prefix}${entry.key}.`);
  }
}
