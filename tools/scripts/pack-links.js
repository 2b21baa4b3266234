// An installed page has no repository around it, so its relative links are pointed at what is installed with it.
import { readFileSync } from "node:fs";
import path from "node:path";

// Blocks of code are matched too, so that what looks like a link in one is passed over.
const LINK_OR_CODE = /^```.*?^```|(!?)\[((?:[^[\]]|\[[^\]]*\])*)\]\((?![a-z]+:|#)([^)#\s]+)(#[^)\s]*)?\)/gms;

/** The files that a Markdown page links to, as absolute paths. */
export function linkedFiles(page) {
  const targets = [...readFileSync(page, "utf8").matchAll(LINK_OR_CODE)].map((match) => match[3]);
  return targets.filter(Boolean).map((target) => path.resolve(path.dirname(page), target));
}

/**
 * The text of `page` for its new place `copy`. `placeOf` says where a linked file is installed. A link to a file that is
 * not installed becomes plain text, which gives its path from `repository`.
 */
export function relinked(page, copy, placeOf, repository) {
  const between = (folder, file) => path.relative(folder, file).replaceAll(path.sep, "/");
  return readFileSync(page, "utf8").replace(LINK_OR_CODE, (whole, image, text, target, fragment = "") => {
    if (!target) return whole;
    const file = path.resolve(path.dirname(page), target);
    const place = placeOf(file);
    if (!place) return `${text} (\`${between(repository, file)}\` in the xsec repository)`;
    return `${image}[${text}](${between(path.dirname(copy), place)}${fragment})`;
  });
}
