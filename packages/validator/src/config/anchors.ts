import { messageOf, quote } from "@x/base";
import { Certificate } from "@x/packet";
import { MAX_FILE_SIZE } from "@x/packet/internal";
import type { AnchorLike } from "../trust-anchors.js";
import { Block, keywordOf, textOf, valueOf } from "./block.js";
import { ConfigError, invalidConfig, located } from "./errors.js";
import { reading, type ConfigFiles } from "./files.js";
import type { InfoEntry } from "./info-parser.js";

export interface AnchorContext {
  readonly files: ConfigFiles;
  /** Paths are relative to this file, as in ndn-cxx also those written in a file that it includes. */
  readonly fileName: string;
  readonly warn: Warn;
}

/** Makes a certificate of a file's content, or several. */
type Parse<Anchor> = (content: Uint8Array | string) => readonly Anchor[];
type Warn = (problem: string) => void;

/** What a `trust-anchor` block says. Its files are not read yet. */
export type AnchorSpec<Anchor> =
  | { readonly type: "any" }
  | {
      readonly type: "base64" | "file" | "dir";
      /** Milliseconds. Undefined for anchors that are read once. */
      readonly refreshPeriod: number | undefined;
      readonly load: (warn: Warn) => Promise<readonly Anchor[]>;
    };

const HOUR = 3_600_000;
const UNITS: Readonly<Record<string, number>> = { h: HOUR, m: 60_000, s: 1000 };

/** As in ndn-cxx, a file that cannot be read is passed over; but not if that leaves no anchor, which could never work. */
export async function readAllAnchors(
  entries: readonly InfoEntry[],
  context: AnchorContext,
): Promise<{ anchors: AnchorLike[]; trustsAny: boolean }> {
  const anchors: AnchorLike[] = [];
  const unread: ConfigError[] = [];
  let trustsAny = false;
  for (const entry of entries) {
    try {
      const found = await readAnchors(entry, context);
      if (found === "any") trustsAny = true;
      else anchors.push(...found);
    } catch (error) {
      if (!(error instanceof ConfigError && error.code === "FILE_UNREADABLE")) throw error;
      unread.push(error);
    }
  }
  if (unread.length === 0) return { anchors, trustsAny };
  if (!trustsAny && !anchors.some(canAnchor)) throw unread[0]!;
  const problems = unread.map(({ message }) => `${message}; this trust-anchor is passed over`);
  for (const problem of problems) context.warn(problem);
  return { anchors: [...anchors, reporting(problems)], trustsAny };
}

/** Whether it is a certificate, or a watched place where one may be. */
function canAnchor(anchor: AnchorLike): boolean {
  return anchor instanceof Certificate || ("refreshPeriod" in anchor && anchor.refreshPeriod !== Infinity);
}

/** The anchors of a `trust-anchor` block, or `any`. */
async function readAnchors(entry: InfoEntry, context: AnchorContext): Promise<readonly AnchorLike[] | "any"> {
  const spec = readAnchorSpec(entry, context, (content) => Certificate.parseAll(content));
  if (spec.type === "any") {
    context.warn(located(entry, "a trust-anchor of type any turns off every rule and signature check"));
    return "any";
  }
  const { refreshPeriod, load } = spec;
  const problems: string[] = [];
  const certificates = await load((problem) => problems.push(problem)).catch((error: unknown) => {
    // A file that is watched may come later.
    if (refreshPeriod === undefined) throw error;
    problems.push(messageOf(error));
    return [];
  });
  for (const problem of problems) context.warn(problem);
  if (refreshPeriod !== undefined) return [{ refreshPeriod, load }];
  return problems.length === 0 ? certificates : [...certificates, reporting(problems)];
}

/** A source with no anchors, so that a packet refused for want of one can say which could not be read. */
function reporting(problems: readonly string[]): AnchorLike {
  const report = async (warn: Warn): Promise<never[]> => {
    for (const problem of problems) warn(problem);
    return [];
  };
  return { refreshPeriod: Infinity, load: report };
}

export function readAnchorSpec<Anchor>(
  entry: InfoEntry,
  { files, fileName }: Omit<AnchorContext, "warn">,
  parse: Parse<Anchor>,
): AnchorSpec<Anchor> {
  const block = new Block(entry, ["type", "file-name", "base64-string", "dir", "refresh"]);
  const type = keywordOf(block.required("type"), ["file", "base64", "dir", "any"]);
  if (type === "any") {
    block.only(["type"], () => "; type any trusts every packet, so it takes nothing else");
    return { type };
  }
  if (type === "base64") {
    const text = block.only(["type", "base64-string"]).required("base64-string");
    return { type, refreshPeriod: undefined, load: () => valueOf(text, parse) };
  }

  const key = type === "file" ? "file-name" : "dir";
  const property = block.only(["type", key, "refresh"]).required(key);
  const path = files.resolve(readPath(property), fileName);
  const refresh = block.optional("refresh");
  const readFile = (file: string): Promise<readonly Anchor[]> =>
    reading(file, property, async () => parse(await files.read(file, MAX_FILE_SIZE)));
  const readFolder = async (warn: Warn): Promise<Anchor[]> => {
    const listed = await reading(path, property, () => files.list(path));
    if (!listed) warn(located(property, `there is no folder ${path}`));
    const anchors: Anchor[] = [];
    for (const file of listed?.toSorted() ?? []) {
      try {
        anchors.push(...(await readFile(file)));
      } catch (error) {
        warn(messageOf(error));
      }
    }
    return anchors;
  };
  return {
    type,
    refreshPeriod: refresh && readPeriod(refresh),
    load: type === "dir" ? readFolder : () => readFile(path),
  };
}

function readPath(entry: InfoEntry): string {
  const path = textOf(entry);
  // An empty `dir` would make an anchor of every certificate beside the configuration.
  if (path === "") throw invalidConfig(entry, `expected a path after ${entry.key}`);
  if (/\p{Cc}/u.test(path))
    throw invalidConfig(entry, `expected a path, not ${quote(path)}; write \\\\ for a backslash`);
  return path;
}

function readPeriod(entry: InfoEntry): number {
  const text = textOf(entry);
  // ndn-cxx does not look at the unit of a zero.
  if (/^[+-]?0+.$/.test(text)) return HOUR;
  const [, count, unit] = /^\+?(\d{1,10})([hms])$/.exec(text.toLowerCase()) ?? [];
  if (unit && Number(count) < 2 ** 31) return Number(count) * UNITS[unit]!;
  throw invalidConfig(entry, `expected a whole number with h, m or s after refresh, such as 1h, not ${quote(text)}`);
}
