import { quote } from "@x/base";
import { invalidConfig, oneOf } from "./errors.js";
import type { InfoEntry } from "./info-parser.js";

interface Section {
  readonly entry: InfoEntry;
  /** Its keys from the top of the file, joined by dots. */
  readonly path: string;
}

/** The block with this path, such as `security.validator`; failing that, the only one whose path ends so. */
export function selectSection(file: InfoEntry, path: string): InfoEntry {
  const [all, wanted] = [[...sectionsOf(file)], path.toLowerCase()];
  const exact = all.filter((section) => section.path.toLowerCase() === wanted);
  const [first, second] =
    exact.length > 0 ? exact : all.filter((section) => section.path.toLowerCase().endsWith(`.${wanted}`));
  if (!first) throw invalidConfig(file, `expected a section ${quote(path)}${sectionHint(file) ?? ""}`);
  if (!second) return first.entry;
  const other = `${first.path} at ${first.entry.fileName}:${first.entry.line}`;
  throw invalidConfig(second.entry, `expected one section ${quote(path)}, but found ${second.path} and ${other}`);
}

/** Points at the blocks that look like configurations, for someone who has named none or the wrong one. */
export function sectionHint(parent: InfoEntry): string | undefined {
  const paths = [...sectionsOf(parent)]
    .filter(({ entry }) => entry.children!.some(({ key }) => /^(?:rule|trust-anchor)$/i.test(key)))
    .map(({ path }) => quote(path));
  return paths.length === 0 ? undefined : `; to load part of this file, give the section ${oneOf(paths.slice(0, 5))}`;
}

function* sectionsOf(parent: InfoEntry, prefix = ""): Generator<Section> {
  for (const entry of parent.children ?? []) {
    if (!entry.children) continue;
    yield { entry, path: prefix + entry.key };
    yield* sectionsOf(entry, `${prefix}${entry.key}.`);
  }
}
