import { ByteCache } from "@x/base";
import type { Certificate, Name } from "@x/packet";
import type { Proof } from "./proof.js";

export interface Cached extends Partial<Pick<Proof, "chain" | "anchor" | "besides">> {
  readonly certificate: Certificate;
}

export interface CacheLimits {
  readonly maxKeys: number;
  readonly maxBytes: number;
  /** Milliseconds. */
  readonly lifetime: number;
}

interface Stored<Entry> {
  readonly entry: Entry;
  readonly storedAt: number;
  readonly bytes: number;
}

/** Someone who can answer fetches must not be able to grow one key's list without end. */
const CERTIFICATES_PER_KEY = 8;
const SWEEP_PERIOD = 60_000;

/** Certificates by key, each for a limited time. When it is full, the key that was stored longest ago goes. */
export class CertificateCache<Entry extends Cached> {
  readonly #byKey: ByteCache<readonly Stored<Entry>[]>;
  readonly #lifetime: number;
  #sweptAt = -Infinity;

  constructor({ maxKeys, maxBytes, lifetime }: CacheLimits) {
    this.#byKey = new ByteCache({ maxBytes, maxEntries: maxKeys });
    this.#lifetime = lifetime;
  }

  /** The number of keys that have an entry. */
  get size(): number {
    return this.#byKey.size;
  }

  /** Replaces an entry for a certificate of the same name. */
  add(entry: Entry, now: number): void {
    this.dropExpired(now);
    const { keyName, name } = entry.certificate;
    const others = (this.#byKey.get(keyName.id) ?? []).filter(
      (old) => this.#isLive(old, now) && !old.entry.certificate.name.equals(name),
    );
    const list = [{ entry, storedAt: now, bytes: weightOfEntry(entry) }, ...others].slice(0, CERTIFICATES_PER_KEY);
    const bytes = list.reduce((sum, stored) => sum + stored.bytes, 0);
    const newest = Math.max(...list.map(({ storedAt }) => storedAt));
    this.#byKey.set(keyName.id, list, bytes, newest + this.#lifetime);
  }

  /** The live entries of `keyName` that `locator` can mean, newest first. */
  find(keyName: Name, locator: Name, now: number): Entry[] {
    const found: Entry[] = [];
    for (const stored of this.#byKey.get(keyName.id) ?? []) {
      if (this.#isLive(stored, now) && locator.isPrefixOf(stored.entry.certificate.name)) found.push(stored.entry);
    }
    return found;
  }

  /** Cheap to call for each packet: it looks at the entries once a minute. */
  dropExpired(now: number): void {
    if (Math.abs(now - this.#sweptAt) < SWEEP_PERIOD) return;
    this.#sweptAt = now;
    this.#byKey.dropExpired(now);
  }

  clear(): void {
    this.#byKey.clear();
  }

  #isLive({ storedAt }: Stored<Entry>, now: number): boolean {
    // Also when the clock was set back, or the entry would live on until it caught up.
    return Math.abs(now - storedAt) < this.#lifetime;
  }
}

/** An entry keeps its issuers alive after their own entries have gone, so they count too. */
function weightOfEntry({ certificate, chain = [], anchor, besides = [] }: Cached): number {
  const held = new Set([certificate, ...chain, ...besides.map((issued) => issued.certificate)]);
  let bytes = 0;
  for (const each of held) if (each !== anchor) bytes += weightOf(each);
  return bytes;
}

/** More than a decoded certificate takes. Its sender chooses its shape, and each part costs far more than its bytes. */
function weightOf({ wire, name, signatureInfo: { keyLocator, extensions }, description }: Certificate): number {
  const components = name.length + (keyLocator?.length ?? 0);
  const elements = (extensions?.length ?? 0) + Object.keys(description).length;
  return 3000 + 4 * wire.length + 16 * components + 200 * elements;
}

export function groupByKey(certificates: Iterable<Certificate>): Map<string, Certificate[]> {
  const byKey = new Map<string, Certificate[]>();
  for (const certificate of certificates) {
    const group = byKey.get(certificate.keyName.id);
    if (group) group.push(certificate);
    else byKey.set(certificate.keyName.id, [certificate]);
  }
  return byKey;
}
