import { SharedFetches, messageOf } from "@x/base";
import { Certificate, type Data } from "@x/packet";
import type { Cached, CertificateCache } from "./certificate-cache.js";
import type { CertificateFetcher, ListFetcher } from "./fetcher.js";
import { isExact, type Wanted } from "./steps.js";

/** Far above any real certificate. */
const MAX_CERTIFICATE_SIZE = 64 * 1024;

/** How long after one look for a re-made key the next may be, in milliseconds. */
export const LOOK_AGAIN_PERIOD = 60_000;

export interface Fetched {
  readonly certificates: readonly Certificate[];
  /** Why something that came is not a certificate of the key. */
  readonly malformed: string | undefined;
}

/** Where a validator gets the certificates that it has yet to check. Nothing from here is trusted. */
export class CertificateSupply {
  readonly cache: CertificateCache<Cached>;
  readonly #fetcher: CertificateFetcher & Partial<ListFetcher>;
  readonly #fetches = new SharedFetches<Fetched>();
  readonly #nextLook = new WeakMap<Certificate, number>();
  readonly #replacementSoughtAt = new WeakMap<Certificate, number>();

  constructor(fetcher: CertificateFetcher, cache: CertificateCache<Cached>) {
    this.#fetcher = fetcher;
    this.cache = cache;
  }

  /** What has been fetched or offered lately. */
  cached({ prefix, keyName }: Wanted, now: number): Certificate[] {
    return this.cache.find(keyName, prefix, now).map(({ certificate }) => certificate);
  }

  /** Validations that want the same at one time share a fetch. `signal` ends only this caller's wait. */
  fetch({ prefix, keyName }: Wanted, now: number, signal: AbortSignal | undefined): Promise<Fetched> {
    const start = async (fetchSignal: AbortSignal): Promise<Fetched> => {
      // The fetch may outlast the packet whose bytes these names borrow.
      const wanted = { prefix: prefix.copy(), keyName: keyName.copy() };
      const fetched = sortOut(await this.#fetcher.fetch(wanted.prefix, { signal: fetchSignal }), wanted);
      for (const certificate of fetched.certificates.toReversed()) this.cache.add({ certificate }, now);
      return fetched;
    };
    return this.#fetches.fetch(prefix.id, start, signal);
  }

  /** From `time` on, a signature that does not fit this certificate may cause one fetch. */
  lookAgainFrom(certificate: Certificate, time: number): void {
    this.#nextLook.set(certificate, time);
  }

  /**
   * Whether to fetch although the key of `trusted` did not make a signature. The key may have been made again under
   * its name, but the packet may as well be forged, and forgeries must not be able to flood the network with fetches.
   */
  mayLookAgain(trusted: Certificate, wanted: Wanted, now: number): boolean {
    if (this.#fetcher.isList || this.#fetches.has(wanted.prefix.id)) return true;
    if (isExact(wanted) || now < (this.#nextLook.get(trusted) ?? Infinity)) return false;
    this.lookAgainFrom(trusted, now + LOOK_AGAIN_PERIOD);
    return true;
  }

  /**
   * Whether to fetch although `spoilt` is at hand, whose chain the revocation check has refused. The key may have
   * another certificate, but a revoked device goes on sending, and each refusal must not wait for a fetch.
   */
  maySeekReplacement(spoilt: Certificate, wanted: Wanted, now: number): boolean {
    if (this.#fetcher.isList) return true;
    if (isExact(wanted)) return false;
    if (this.#fetches.has(wanted.prefix.id)) return true;
    if (Math.abs(now - (this.#replacementSoughtAt.get(spoilt) ?? -Infinity)) < LOOK_AGAIN_PERIOD) return false;
    this.#replacementSoughtAt.set(spoilt, now);
    return true;
  }
}

function sortOut(packets: readonly Data[], { prefix, keyName }: Wanted): Fetched {
  const certificates: Certificate[] = [];
  let malformed: string | undefined;
  for (const packet of packets) {
    try {
      if (packet.wire.length > MAX_CERTIFICATE_SIZE) throw new Error(`it has over ${MAX_CERTIFICATE_SIZE} bytes`);
      const certificate = Certificate.from(packet);
      // A matching prefix is not enough: the identity /a/KEY/k has certificates under the name of the key /a/KEY/k.
      if (!certificate.keyName.equals(keyName) || !prefix.isPrefixOf(certificate.name)) {
        throw new Error(`it is the unrelated certificate ${certificate.name.toString()}`);
      }
      certificates.push(certificate);
    } catch (error) {
      malformed ??= messageOf(error);
    }
  }
  return { certificates, malformed };
}
