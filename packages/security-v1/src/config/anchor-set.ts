import { messageOf } from "@x/base";
import { Data, type Clock, type Name } from "@x/packet";
import { readBlocks } from "@x/packet/internal";
import type { ConfigFiles } from "@x/validator/config";
import { invalidConfig, readAnchorSpec, type AnchorSpec, type InfoEntry } from "@x/validator/internal/config";
import { isNamedBy, toCertificate, type AnyCertificate } from "../any-certificate.js";

export interface ConfigContext {
  readonly files: ConfigFiles;
  readonly fileName: string;
  readonly clock: Pick<Clock, "now">;
  readonly warn: (problem: string) => void;
}

type Spec = Exclude<AnchorSpec<AnyCertificate>, { type: "any" }>;

/** The certificates of one `trust-anchor` or `signer` block. */
export class AnchorSet {
  readonly #spec: Spec;
  readonly #clock: Pick<Clock, "now">;
  #loadedAt: number;
  #certificates: Promise<readonly AnyCertificate[]>;

  private constructor(spec: Spec, { clock, warn }: ConfigContext) {
    this.#spec = spec;
    this.#clock = clock;
    this.#loadedAt = clock.now();
    this.#certificates = this.#load(warn);
  }

  static async read(entry: InfoEntry, context: ConfigContext): Promise<AnchorSet | "any"> {
    const parse = (file: Uint8Array | string): AnyCertificate[] =>
      readBlocks(file).map(({ bytes }) => toCertificate(Data.decode(bytes)));
    const spec = readAnchorSpec(entry, context, parse);
    if (spec.type === "any") return "any";
    const set = new AnchorSet(spec, context);
    await set.#certificates;
    return set;
  }

  /** Reads blocks inside a rule, where `any` has no meaning. */
  static async readAll(entries: readonly InfoEntry[], context: ConfigContext): Promise<AnchorSet[]> {
    const sets: AnchorSet[] = [];
    for (const entry of entries) {
      const set = await AnchorSet.read(entry, context);
      if (set === "any") throw invalidConfig(entry, `expected type file, base64 or dir in this ${entry.key}`);
      sets.push(set);
    }
    return sets;
  }

  /** The certificates in these sets that a KeyLocator names. A set that is due is read again first. */
  static async find(sets: readonly AnchorSet[], keyLocator: Name): Promise<AnyCertificate[]> {
    const all = await Promise.all(sets.map((set) => set.#current()));
    return all.flat().filter((certificate) => isNamedBy(keyLocator, certificate));
  }

  #current(): Promise<readonly AnyCertificate[]> {
    const now = this.#clock.now();
    if (Math.abs(now - this.#loadedAt) >= (this.#spec.refreshPeriod ?? Infinity)) {
      this.#loadedAt = now;
      this.#certificates = this.#load(() => undefined);
    }
    return this.#certificates;
  }

  #load(warn: ConfigContext["warn"]): Promise<readonly AnyCertificate[]> {
    return this.#spec.load(warn).catch((error: unknown) => {
      // A file that is watched may come later. Until then it vouches for nothing.
      if (this.#spec.refreshPeriod === undefined) throw error;
      warn(messageOf(error));
      return [];
    });
  }
}
