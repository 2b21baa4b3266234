import { Certificate, isCertificateName, keyNameOf, type Name } from "@x/packet";
import type { IdentityNode, KeyNode, PibEntry } from "@x/pib";

/** A certificate of the key chain that could be decoded. */
export interface Held {
  /** The decoded certificate. */
  readonly certificate: Certificate;
  /** Whether it is its key's default. */
  readonly isDefault: boolean;
  /** The key that it certifies. */
  readonly owner: KeyNode;
}

/** A certificate's issuers, nearest first, as far as the key chain holds them. */
export interface Chain {
  /** Empty for a root, and where the issuer's key is elsewhere. */
  readonly issuers: readonly Held[];
  /** The certificate that the last link names, if its key is in the key chain but it is not. */
  readonly missing?: Name;
  /** Whether the last link names an earlier one. */
  readonly isLoop?: true;
}

/** The certificates of a key chain, and who issued which. */
export class HeldCertificates {
  /** Those that can be decoded, in the PIB's order. */
  readonly all: Held[] = [];
  /** Those that cannot be decoded. */
  readonly damaged: { entry: PibEntry; error: unknown }[] = [];
  readonly #byKey = new Map<string, Held[]>();
  readonly #dependents = new Map<Held, Held[]>();
  readonly #now: number;

  constructor(tree: readonly IdentityNode[], now: number) {
    this.#now = now;
    for (const owner of tree.flatMap(({ keys }) => keys)) {
      const own: Held[] = [];
      for (const entry of owner.certificates) {
        try {
          own.push({ certificate: Certificate.decode(entry.data), isDefault: entry.isDefault, owner });
        } catch (error) {
          this.damaged.push({ entry, error });
        }
      }
      this.#byKey.set(owner.key.name.id, own);
      this.all.push(...own);
    }
    for (const held of this.all) this.#dependents.set(held, []);
    for (const held of this.all.filter(({ isDefault }) => isDefault)) {
      for (const issuer of this.chainOf(held).issuers) this.#dependents.get(issuer)!.push(held);
    }
  }

  /** All certificates of one key. */
  ofKey(keyName: Name): readonly Held[] {
    return this.#byKey.get(keyName.id) ?? [];
  }

  /** Follows KeyLocators until a key certifies itself, as a trust anchor does, or the issuer's key is elsewhere. */
  chainOf(start: Held): Chain {
    const issuers: Held[] = [];
    for (let link = start; !certifiesItself(link.certificate); link = issuers.at(-1)!) {
      const { keyLocator } = link.certificate.signatureInfo;
      const ofKey = this.#byKey.get(issuerKeyOf(link.certificate)?.id ?? "");
      if (!keyLocator || !ofKey) break;
      // A KeyLocator that names only the key is answered by any of its certificates, so the best one counts.
      const named = ofKey.filter(({ certificate }) => keyLocator.isPrefixOf(certificate.name));
      const valid = named.filter(({ certificate }) => certificate.isValidAt(this.#now));
      const issuer = valid.find(({ isDefault }) => isDefault) ?? valid[0] ?? named[0];
      if (!issuer) return isCertificateName(keyLocator) ? { issuers, missing: keyLocator } : { issuers };
      if (issuer === start || issuers.includes(issuer)) return { issuers, isLoop: true };
      issuers.push(issuer);
    }
    return { issuers };
  }

  /** How many issuers would be above it if it were issued again, each time under the issuer's default certificate. */
  depthOf(start: Held): number {
    const seen = new Set<Held>();
    let link: Held | undefined = start;
    while (link && !seen.has(link)) {
      seen.add(link);
      link = this.#byKey.get(issuerKeyOf(link.certificate)?.id ?? "")?.find(({ isDefault }) => isDefault);
    }
    return certifiesItself(start.certificate) ? 0 : seen.size;
  }

  /** The default certificates whose chains pass through this one. */
  dependentsOf(issuer: Held): readonly Held[] {
    return this.#dependents.get(issuer) ?? [];
  }
}

/** The name of the key that signed it. */
export function issuerKeyOf({ signatureInfo: { keyLocator } }: Certificate): Name | undefined {
  return keyLocator && keyNameOf(keyLocator);
}

/** Whether it was signed by the key that it certifies. */
export function certifiesItself(certificate: Certificate): boolean {
  return issuerKeyOf(certificate)?.equals(certificate.keyName) ?? false;
}
