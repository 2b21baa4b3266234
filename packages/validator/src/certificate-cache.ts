import { BoundedMap } from "@x/base";
import type { Certificate, Name } from "@x/packet";

export interface Cached {
  readonly certificate: Certificate;
}

/** Someone who can answer fetches must not be able to grow one key's list without end. */
const CERTIFICATES_PER_KEY = 8;

/** Certificates by key, each for a limited time. When it is full, the key that was stored longest ago goes. */
export class CertificateCache<Entry extends Cached> {
  readonly #byKey: BoundedMap<string, readonly { entry: Entry; storedAt: number }[]>;
  readonly #lifetime: number;

  constructor(maxKeys: number, lifetime: number) {
    this.#byKey = new BoundedMap(maxKeys);
    this.#lifetime = lifetime;
  }

  /** The number of keys that have an entry. */
  get size(): number {
    return this.#byKey.size;
  }

  /** Replaces an entry for a certificate of the same name. */
  add(entry: Entry, now: number): void {
    const { keyName, name } = entry.certificate;
    const others = (this.#byKey.get(keyName.id) ?? []).filter((old) => !old.entry.certificate.name.equals(name));
    this.#byKey.set(keyName.id, [{ entry, storedAt: now }, ...others].slice(0, CERTIFICATES_PER_KEY));
  }

  /** The live entries of `keyName` that `locator` can mean, newest first. */
  find(keyName: Name, locator: Name, now: number): Entry[] {
    const found: Entry[] = [];
    for (const { entry, storedAt } of this.#byKey.get(keyName.id) ?? []) {
      // Also when the clock was set back, or the entry would live on until it caught up.
      if (Math.abs(now - storedAt) < this.#lifetime && locator.isPrefixOf(entry.certificate.name)) found.push(entry);
    }
    return found;
  }

  clear(): void {
    this.#byKey.clear();
  }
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
