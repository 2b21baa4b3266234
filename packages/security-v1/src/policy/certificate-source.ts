import { ByteCache, SharedFetches } from "@x/base";
import type { Data, Name } from "@x/packet";
import type { CertificateFetcher } from "@x/validator";
import type { AnyCertificate } from "../any-certificate.js";
import { IdentityCertificate } from "../identity-certificate.js";

const CACHE_LIMITS = { maxBytes: 16 * 1024 * 1024, maxEntries: 1000 };
const CACHE_LIFETIME = 3_600_000;
const SWEEP_PERIOD = 60_000;
/** Forged signatures can make a verifier ask again for a cached certificate, but no more often than this. */
const REFETCH_PERIOD = 60_000;

export interface Fetcher extends CertificateFetcher {
  /** It looks only at what the program holds, so asking it is free. */
  readonly isLocal?: boolean;
}

export type Lookup = () => Promise<readonly Data[]>;

interface Cached {
  readonly certificate: AnyCertificate;
  readonly storedAt: number;
  askedAt: number;
}

/** Where a verifier finds certificates. It saves fetches and nothing else: all that it gives is verified each time. */
export class CertificateSource {
  readonly #fetchers: readonly Fetcher[];
  readonly #cache = new ByteCache<Cached>(CACHE_LIMITS);
  readonly #fetches = new SharedFetches<readonly Data[]>();
  #sweptAt = 0;

  constructor(fetchers: readonly Fetcher[]) {
    this.#fetchers = fetchers;
  }

  /** The certificate that last led from this KeyLocator to an anchor. */
  cached(keyLocator: Name, now: number): AnyCertificate | undefined {
    if (Math.abs(now - this.#sweptAt) >= SWEEP_PERIOD) {
      this.#sweptAt = now;
      this.#cache.dropExpired(now);
    }
    const entry = this.#cache.get(keyLocator.id);
    return entry && Math.abs(now - entry.storedAt) < CACHE_LIFETIME ? entry.certificate : undefined;
  }

  remember(keyLocator: Name, certificate: AnyCertificate, now: number): void {
    const entry = { certificate, storedAt: now, askedAt: now };
    this.#cache.set(keyLocator.id, entry, weightOf(certificate), now + CACHE_LIFETIME);
  }

  /** One lookup for each fetcher, nearest first. */
  lookups(keyLocator: Name, signal: AbortSignal | undefined): Lookup[] {
    return this.#fetchers.map((fetcher, index) => () => {
      const start = async (shared: AbortSignal): Promise<readonly Data[]> =>
        fetcher.fetch(keyLocator, { signal: shared });
      return this.#fetches.fetch(`${index}:${keyLocator.id}`, start, signal);
    });
  }

  /** The lookups for a signature that the cached key did not make: it is forged, or the key was made again. */
  lookupsAfterMismatch(keyLocator: Name, signal: AbortSignal | undefined, now: number): Lookup[] {
    const entry = this.#cache.get(keyLocator.id);
    const isDue = entry !== undefined && Math.abs(now - entry.askedAt) >= REFETCH_PERIOD;
    if (isDue) entry.askedAt = now;
    return this.lookups(keyLocator, signal).filter((_, index) => isDue || this.#fetchers[index]!.isLocal);
  }
}

/** A generous guess at the memory of a decoded certificate: its key, copies of its bytes, and an object for each part. */
function weightOf(certificate: AnyCertificate): number {
  const { name, signatureInfo, wire } = certificate;
  const entries =
    certificate instanceof IdentityCertificate ? certificate.subject.length + certificate.extensions.length : 0;
  return 4096 + 4 * wire.length + 400 * (entries + name.length + (signatureInfo.keyLocator?.length ?? 0));
}
