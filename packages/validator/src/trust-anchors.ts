import { equalBytes, messageOf } from "@x/base";
import { Certificate, Name, type NameLike } from "@x/packet";
import { certificateArgument, listArgument } from "./certificate-argument.js";
import { groupByKey } from "./certificate-cache.js";
import { checkOption } from "./errors.js";

/** Anchors that can change, such as those in a folder. `@x/validator/node` has sources for files and folders. */
export interface AnchorSource {
  /** How long a result of `load` is used, in milliseconds. */
  readonly refreshPeriod: number;
  /** All of the source's anchors. While it rejects, the source has none. `warn` reports one that was left out. */
  load(warn: (problem: string) => void): Promise<readonly Certificate[]>;
}

/** An anchor, or a source of anchors. */
export type AnchorLike = Certificate | AnchorSource;

const NONE: readonly Certificate[] = [];

interface Watched {
  readonly source: AnchorSource;
  certificates: readonly Certificate[];
  problems: readonly string[];
  loadedAt: number;
  loading?: Promise<void> | undefined;
}

interface Group {
  fixed: Certificate[];
  readonly watched: Watched[];
}

/** The certificates that a validator trusts without proof, in named groups. Removing one ends what it vouched for. */
export class TrustAnchors implements Iterable<Certificate> {
  readonly #groups = new Map<string, Group>();
  #watched: Watched[] = [];
  #index: Map<string, Certificate[]> | undefined;

  /** @internal */
  constructor(anchors: Iterable<AnchorLike>) {
    for (const anchor of listArgument(anchors, "anchors")) this.add(anchor);
  }

  /** Adds an anchor or a source. A source is read by the next validation, and by the first after each refresh period. */
  add(anchor: AnchorLike, group = ""): void {
    const target = this.#groups.get(group) ?? { fixed: [], watched: [] };
    if (typeof (anchor as Partial<AnchorSource>)?.load === "function") {
      const source = anchor as AnchorSource;
      checkOption("refreshPeriod", source.refreshPeriod, 0);
      target.watched.push({ source, certificates: [], problems: [], loadedAt: NaN });
      this.#watched.push(target.watched.at(-1)!);
    } else {
      target.fixed.push(certificateArgument(anchor, "an anchor"));
    }
    this.#groups.set(group, target);
    this.#index = undefined;
  }

  /** Removes a fixed anchor by its name, or all those of a key by the key's name. False if there was none. */
  remove(anchor: Certificate | NameLike): boolean {
    const name = anchor instanceof Certificate ? anchor.name : Name.from(anchor);
    let removed = false;
    for (const group of this.#groups.values()) {
      const kept = group.fixed.filter((other) => !name.equals(other.name) && !name.equals(other.keyName));
      removed ||= kept.length < group.fixed.length;
      group.fixed = kept;
    }
    this.#index = undefined;
    return removed;
  }

  /** Removes one group with its sources, or with no argument every anchor. */
  clear(group?: string): void {
    if (group === undefined) this.#groups.clear();
    else this.#groups.delete(group);
    this.#watched = [...this.#groups.values()].flatMap(({ watched }) => watched);
    this.#index = undefined;
  }

  /** The fixed anchors, and those of each source as it was last read. */
  *[Symbol.iterator](): IterableIterator<Certificate> {
    for (const { fixed } of this.#groups.values()) yield* fixed;
    for (const { certificates } of this.#watched) yield* certificates;
  }

  /** What went wrong when the sources were last read. */
  get problems(): string[] {
    return this.#watched.flatMap(({ problems }) => problems);
  }

  /** @internal The anchors that a KeyLocator can mean. */
  find(locator: Name, keyName: Name): readonly Certificate[] {
    const anchors = this.#ofKey(keyName);
    return anchors.length === 0 ? NONE : anchors.filter(({ name }) => locator.isPrefixOf(name));
  }

  /** @internal Whether this very certificate is an anchor. */
  has(anchor: Certificate): boolean {
    return this.#ofKey(anchor.keyName).some((other) => other === anchor || equalBytes(other.wire, anchor.wire));
  }

  /** @internal Reads the sources that are due. Undefined if none is, which spares most packets an await. */
  refresh(now: number): Promise<unknown> | undefined {
    let pending: Promise<void>[] | undefined;
    for (const watched of this.#watched) {
      if (Math.abs(now - watched.loadedAt) < watched.source.refreshPeriod) continue;
      (pending ??= []).push((watched.loading ??= this.#load(watched, now)));
    }
    return pending && Promise.all(pending);
  }

  async #load(watched: Watched, now: number): Promise<void> {
    const problems: string[] = [];
    const read = async (): Promise<Certificate[]> =>
      (await watched.source.load((problem) => problems.push(problem))).map((anchor) =>
        certificateArgument(anchor, "an anchor"),
      );
    const certificates = await read().catch((error: unknown) => {
      problems.push(messageOf(error));
      return [];
    });
    Object.assign(watched, { certificates, problems, loadedAt: now, loading: undefined });
    this.#index = undefined;
  }

  #ofKey(keyName: Name): readonly Certificate[] {
    return (this.#index ??= groupByKey(this)).get(keyName.id) ?? NONE;
  }
}
