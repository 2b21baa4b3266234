import { messageOf } from "@x/base";
import { Certificate, type Data, type Name } from "@x/packet";
import type { CertificateFetcher } from "./fetcher.js";

/** Far above any real certificate, and small enough that full caches stay small. */
const MAX_CERTIFICATE_SIZE = 64 * 1024;

export interface Fetched {
  readonly certificates: readonly Certificate[];
  /** Why something that came is not a certificate of the key. */
  readonly malformed: string | undefined;
}

interface Flight {
  readonly result: Promise<Fetched>;
  readonly controller: AbortController;
  waiting: number;
}

/** Lets all the validations that need a certificate at one time share one fetch of it. */
export class SharedFetches {
  readonly #fetcher: CertificateFetcher;
  readonly #flights = new Map<string, Flight>();

  constructor(fetcher: CertificateFetcher) {
    this.#fetcher = fetcher;
  }

  /** `signal` ends this caller's wait. The fetch itself ends when nobody waits for it. */
  async fetch(locator: Name, keyName: Name, signal: AbortSignal | undefined): Promise<Fetched> {
    signal?.throwIfAborted();
    const flight = this.#flights.get(locator.id) ?? this.#start(locator.copy(), keyName.copy());
    flight.waiting++;
    let onAbort = (): void => undefined;
    const aborted = new Promise<undefined>((resolve) => (onAbort = () => resolve(undefined)));
    signal?.addEventListener("abort", onAbort);
    try {
      const fetched = await Promise.race([flight.result, aborted]);
      signal?.throwIfAborted();
      return fetched!;
    } finally {
      signal?.removeEventListener("abort", onAbort);
      if (--flight.waiting === 0) {
        this.#flights.delete(locator.id);
        if (signal?.aborted) flight.controller.abort(signal.reason);
      }
    }
  }

  #start(locator: Name, keyName: Name): Flight {
    const controller = new AbortController();
    const run = async (): Promise<Fetched> =>
      sortOut(await this.#fetcher.fetch(locator, { signal: controller.signal }), locator, keyName);
    const flight = { result: run(), controller, waiting: 0 };
    this.#flights.set(locator.id, flight);
    return flight;
  }
}

function sortOut(packets: readonly Data[], locator: Name, keyName: Name): Fetched {
  const certificates: Certificate[] = [];
  let malformed: string | undefined;
  for (const packet of packets) {
    try {
      if (packet.wire.length > MAX_CERTIFICATE_SIZE) throw new Error(`it has over ${MAX_CERTIFICATE_SIZE} bytes`);
      const certificate = Certificate.from(packet);
      // A matching prefix is not enough: the identity /a/KEY/k has certificates under the name of the key /a/KEY/k.
      if (!certificate.keyName.equals(keyName) || !locator.isPrefixOf(certificate.name)) {
        throw new Error(`it is the unrelated certificate ${certificate.name.toString()}`);
      }
      certificates.push(certificate);
    } catch (error) {
      malformed ??= messageOf(error);
    }
  }
  return { certificates, malformed };
}
