import { keyNameOf, type AbortOptions, type Certificate, type Data, type Name } from "@x/packet";
import { certificateArgument, listArgument } from "./certificate-argument.js";
import { groupByKey } from "./certificate-cache.js";

/** Finds certificates for a validator, which trusts nothing that it returns. */
export interface CertificateFetcher {
  /** The packets that may be the certificate that a KeyLocator names, in the order to try them; none if unknown. */
  fetch(keyLocator: Name, options: AbortOptions): Promise<readonly Data[]>;
}

/** A fetcher that only looks in a list, so that asking it costs nothing. */
export interface ListFetcher extends CertificateFetcher {
  readonly isList: true;
}

/** Serves the given certificates and no others. Of several for one key, the one that lasts longest comes first. */
export function offlineFetcher(certificates: Iterable<Certificate> = []): CertificateFetcher {
  const list = listArgument(certificates, "the argument of offlineFetcher()");
  const all = Array.from(list, (certificate) => certificateArgument(certificate, "each item for offlineFetcher()"));
  const byKey = groupByKey(all.sort((a, b) => b.validity.notAfter - a.validity.notAfter));
  const fetcher: CertificateFetcher = {
    async fetch(keyLocator) {
      const keyName = keyNameOf(keyLocator);
      return ((keyName && byKey.get(keyName.id)) ?? []).filter(({ name }) => keyLocator.isPrefixOf(name));
    },
  };
  // Not enumerable, so that it does not pass to a fetcher that is spread from this one.
  return Object.defineProperty(fetcher, "isList", { value: true });
}
