import { BoundedMap } from "@x/base";
import type { Data, Name } from "@x/packet";
import type { CertificateFetcher } from "@x/validator";
import type { AnyCertificate } from "../any-certificate.js";

const CACHED_LOCATORS = 1000;
const CACHE_LIFETIME = 3_600_000;

/** Where a verifier finds certificates. It saves fetches and nothing else: all that it gives is verified each time. */
export class CertificateSource {
  readonly #fetchers: readonly CertificateFetcher[];
  readonly #cache = new BoundedMap<string, { certificate: AnyCertificate; storedAt: number }>(CACHED_LOCATORS);
  readonly #flights = new Map<string, Promise<readonly Data[]>>();

  constructor(fetchers: readonly CertificateFetcher[]) {
    this.#fetchers = fetchers;
  }

  /** The certificate that last led from this KeyLocator to an anchor. */
  cached(keyLocator: Name, now: number): AnyCertificate | undefined {
    const entry = this.#cache.get(keyLocator.id);
    return entry && Math.abs(now - entry.storedAt) < CACHE_LIFETIME ? entry.certificate : undefined;
  }

  remember(keyLocator: Name, certificate: AnyCertificate, now: number): void {
    this.#cache.set(keyLocator.id, { certificate, storedAt: now });
  }

  /** One lookup for each fetcher, nearest first. */
  lookups(keyLocator: Name, signal: AbortSignal | undefined): (() => Promise<readonly Data[]>)[] {
    return this.#fetchers.map((fetcher, index) => async () => {
      // One caller's signal must not end a fetch that others wait for.
      if (signal) return fetcher.fetch(keyLocator, { signal });
      const id = `${index}:${keyLocator.id}`;
      const flight =
        this.#flights.get(id) ?? Promise.resolve(fetcher.fetch(keyLocator, {})).finally(() => this.#flights.delete(id));
      this.#flights.set(id, flight);
      return flight;
    });
  }
}
