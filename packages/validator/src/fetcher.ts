import { Certificate, keyNameOf, type AbortOptions, type Data, type Name } from "@x/packet";
import { groupByKey } from "./certificate-cache.js";

/** Finds certificates for a validator, which trusts nothing that it returns. */
export interface CertificateFetcher {
  /** The packets that may be the certificate that a KeyLocator names, in the order to try them; none if unknown. */
  fetch(keyLocator: Name, options: AbortOptions): Promise<readonly Data[]>;
}

/** Serves the given certificates and no others. Of several for one key, the one that lasts longest comes first. */
export function offlineFetcher(certificates: Iterable<Certificate> = []): CertificateFetcher {
  const all = Array.from(certificates, (certificate) => Certificate.from(certificate));
  const byKey = groupByKey(all.sort((a, b) => b.validity.notAfter - a.validity.notAfter));
  return {
    async fetch(keyLocator) {
      const keyName = keyNameOf(keyLocator);
      return ((keyName && byKey.get(keyName.id)) ?? []).filter(({ name }) => keyLocator.isPrefixOf(name));
    },
  };
}
