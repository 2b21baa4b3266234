import { checkOptionKeys } from "@x/base";
import { Certificate, Name, keyNameOf, systemClock } from "@x/packet";
import type { AbortOptions, Clock, Face, Interest, NameLike, Registration } from "@x/packet";
import { answerWithCertificate } from "@x/packet/internal";
import { XsecError } from "@x/tlv";
import { invalidArgument } from "./errors.js";
import { registration } from "./registration.js";

/** The part of a `KeyChain` that is read. No private key is touched. */
export interface CertificateHolder {
  /** The key chain's public part. */
  readonly pib: {
    /** Lists every identity. */
    tree(): Promise<
      readonly {
        /** The identity's keys. */
        readonly keys: readonly {
          /** Whether this is the identity's default key. */
          readonly isDefault: boolean;
          /** The key's certificates. */
          readonly certificates: readonly {
            /** The encoded certificate. */
            readonly data: Uint8Array;
            /** Whether this is the key's default certificate. */
            readonly isDefault: boolean;
          }[];
        }[];
      }[]
    >;
  };
}

/** Options of `serveCertificates`. */
export interface ServeCertificatesOptions extends AbortOptions {
  /** The identities to serve. Default: all that have a certificate. */
  readonly identities?: readonly NameLike[] | undefined;
  /** Tells which certificates are valid now. Default: the system's. */
  readonly clock?: Pick<Clock, "now"> | undefined;
}

/** What `serveCertificates` returns. Closing it withdraws all of its prefixes. */
export interface CertificateServer extends Registration {
  /** `<identity>/KEY` of each identity that is served. */
  readonly prefixes: readonly Name[];
}

interface Offer {
  readonly certificate: Certificate;
  readonly isDefault: boolean;
  readonly ofDefaultKey: boolean;
}

/** By the id of the identity's name. */
type Catalogue = Map<string, Offer[]>;

/** How long one reading of the key chain is used, so that a flood of Interests is not a flood of queries. */
const REREAD_AFTER = 1000;

/**
 * Answers Interests for the certificates of a key chain, as it is at the time, or for those of a list. A key chain is
 * read again once a second at most; a new identity needs a new call. A damaged certificate is passed over.
 *
 * Of several certificates that match an Interest, these decide in turn: valid now; issued by another key; of the
 * default key; the default certificate; the latest end.
 */
export async function serveCertificates(
  face: Pick<Face, "serve">,
  source: CertificateHolder | Iterable<Certificate>,
  options: ServeCertificatesOptions = {},
): Promise<CertificateServer> {
  checkOptionKeys(options, {
    of: "serveCertificates()",
    known: ["identities", "clock", "signal"],
    misplaced: { identity: "identities" },
  });
  const { identities, clock = systemClock, signal } = options;
  // Array.from takes any other object, such as one certificate or a promise, for an empty list.
  if (!source || typeof source !== "object" || !("pib" in source || Symbol.iterator in source)) {
    throw invalidArgument("give a key chain, or a list of certificates, to serve");
  }
  if (identities !== undefined && !Array.isArray(identities))
    throw invalidArgument("identities must be a list of names");
  const read = "pib" in source ? following(source, clock) : fixed(source);
  const registrations: Registration[] = [];
  const whole = registration(() => Promise.all(registrations.map((each) => each.close())));
  const prefixes: Name[] = [];
  try {
    for (const identity of choose(await read(), identities)) {
      const prefix = identity.append("KEY");
      const find = async (interest: Interest): Promise<Certificate | undefined> =>
        best((await read()).get(identity.id) ?? [], interest, clock.now());
      registrations.push(await face.serve(prefix, (interest) => answerWithCertificate(interest, find), { signal }));
      prefixes.push(prefix);
    }
  } catch (error) {
    await whole.close();
    throw error;
  }
  return { ...whole, prefixes };
}

function choose(catalogue: Catalogue, wanted: readonly NameLike[] | undefined): Name[] {
  const names = wanted?.map((name) => Name.from(name));
  const missing = names?.find(({ id }) => !catalogue.has(id));
  if (missing)
    throw new XsecError("NOT_FOUND", `there is no certificate of the identity ${missing.toString()} to serve`);
  const ids = new Set(names?.map(({ id }) => id) ?? catalogue.keys());
  return Array.from(ids, (id) => catalogue.get(id)![0]!.certificate.identity);
}

/** An Interest gets one answer, which caches then repeat, so it has to be the one most likely to validate. */
function best(offers: readonly Offer[], interest: Interest, now: number): Certificate | undefined {
  const rank = ({ certificate, isDefault, ofDefaultKey }: Offer): number => {
    const { keyLocator } = certificate.signatureInfo;
    const isIssued = !(keyLocator && keyNameOf(keyLocator)?.equals(certificate.keyName));
    return [certificate.isValidAt(now), isIssued, ofDefaultKey, isDefault].reduce((sum, is) => 2 * sum + Number(is), 0);
  };
  return offers
    .filter(({ certificate }) => interest.matches(certificate))
    .sort((a, b) => rank(b) - rank(a) || b.certificate.validity.notAfter - a.certificate.validity.notAfter)[0]
    ?.certificate;
}

function fixed(certificates: Iterable<Certificate>): () => Promise<Catalogue> {
  const catalogue = catalogueOf(
    Array.from(certificates, (each) => ({
      certificate: Certificate.from(each),
      isDefault: false,
      ofDefaultKey: false,
    })),
  );
  return async () => catalogue;
}

function following({ pib }: CertificateHolder, clock: Pick<Clock, "now">): () => Promise<Catalogue> {
  let reading: Promise<Catalogue> | undefined;
  let finishedAt: number | undefined;
  const read = async (): Promise<Catalogue> => {
    const keys = (await pib.tree()).flatMap((identity) => identity.keys);
    return catalogueOf(
      keys.flatMap((key) => key.certificates.flatMap((entry) => offerOf(entry.data, entry.isDefault, key.isDefault))),
    );
  };
  return () => {
    if (reading && (finishedAt === undefined || Math.abs(clock.now() - finishedAt) < REREAD_AFTER)) return reading;
    finishedAt = undefined;
    return (reading = read().finally(() => (finishedAt = clock.now())));
  };
}

function offerOf(wire: Uint8Array, isDefault: boolean, ofDefaultKey: boolean): Offer[] {
  try {
    return [{ certificate: Certificate.decode(wire), isDefault, ofDefaultKey }];
  } catch {
    return []; // One damaged certificate must not take the others off the network.
  }
}

function catalogueOf(offers: readonly Offer[]): Catalogue {
  const catalogue: Catalogue = new Map();
  for (const offer of offers) {
    const { id } = offer.certificate.identity;
    if (!catalogue.get(id)?.push(offer)) catalogue.set(id, [offer]);
  }
  return catalogue;
}
