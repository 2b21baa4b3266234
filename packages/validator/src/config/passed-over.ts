// ndn-cxx reads a block only as far as it needs to, so files in use have entries that mean nothing.
import { nearMiss, quote } from "@x/base";
import { invalidConfig, located } from "./errors.js";
import type { InfoEntry } from "./info-parser.js";

type Warn = (problem: string) => void;

const BLOCK_KEYS = ["rule", "trust-anchor", "filter", "checker", "key-locator", "hyper-relation"];
const VALUE_KEYS = [
  ...["id", "for", "type", "name", "relation", "regex", "sig-type", "file-name", "base64-string", "dir", "refresh"],
  ...["k-regex", "k-expand", "h-relation", "p-regex", "p-expand"],
];
/** Without one of these a rule would accept more than it reads. `signer` is security v1's. */
const NARROWING_KEYS = ["filter", "key-locator", "signer"];

/** A copy of a block without what ndn-cxx passes over. There is a warning for each entry that is left out. */
export function withoutPassedOver(block: InfoEntry, warn: Warn): InfoEntry {
  if (!block.children) return block;
  const unread = unreadIn(block);
  const children: InfoEntry[] = [];
  for (const entry of block.children) {
    if (unread?.includes(entry)) passOver(entry, unread.reason, warn);
    else children.push(VALUE_KEYS.includes(keyOf(entry)) ? asValue(entry, warn) : asBlock(entry, warn));
  }
  return { ...block, children };
}

function asValue({ children = [], ...entry }: InfoEntry, warn: Warn): InfoEntry {
  for (const inner of children) passOver(inner, `${entry.key} takes no block`, warn);
  return entry;
}

function asBlock(entry: InfoEntry, warn: Warn): InfoEntry {
  // An unknown key is left for the block's reader to refuse.
  if (!BLOCK_KEYS.includes(keyOf(entry))) return entry;
  if (entry.value && entry.children) {
    warn(located(entry, `${quote(entry.value)} is passed over, because ${entry.key} takes no value`));
  }
  return withoutPassedOver(entry, warn);
}

/** The three places where ndn-cxx stops reading before the end of a block. */
function unreadIn(block: InfoEntry): { includes(entry: InfoEntry): boolean; reason: string } | undefined {
  const [first, second, third] = block.children!;
  const butFor =
    (...read: (InfoEntry | undefined)[]) =>
    (entry: InfoEntry): boolean =>
      !read.includes(entry);
  if (keyOf(block) === "trust-anchor" && says(first, "type", "any")) {
    return { includes: butFor(first), reason: "type any trusts every packet" };
  }
  if (keyOf(block) === "key-locator" && keyOf(first) === "type" && keyOf(second) === "hyper-relation") {
    return { includes: butFor(first, second), reason: "it follows a hyper-relation" };
  }
  const isDigest = says(first, "type", "customized") && says(second, "sig-type", "sha256");
  if (keyOf(block) === "checker" && isDigest && keyOf(third) !== "key-locator") {
    return { includes: butFor(first, second), reason: "it follows sig-type sha256" };
  }
  return undefined;
}

function passOver(entry: InfoEntry, reason: string, warn: Warn): void {
  const narrowing = findNarrowing(entry);
  if (narrowing) {
    const problem = `${reason}, so ndn-cxx would pass it over and accept more than the file says`;
    throw invalidConfig(narrowing, `expected nothing here, not ${quote(narrowing.key)}: ${problem}`);
  }
  warn(located(entry, `${quote(entry.key)} is passed over, because ${reason}`));
}

function findNarrowing(entry: InfoEntry): InfoEntry | undefined {
  if (NARROWING_KEYS.includes(keyOf(entry)) || nearMiss(keyOf(entry), NARROWING_KEYS)) return entry;
  return entry.children?.map(findNarrowing).find(Boolean);
}

function keyOf(entry: InfoEntry | undefined): string {
  return entry?.key.toLowerCase() ?? "";
}

function says(entry: InfoEntry | undefined, key: string, value: string): boolean {
  return keyOf(entry) === key && entry?.value?.toLowerCase() === value;
}
