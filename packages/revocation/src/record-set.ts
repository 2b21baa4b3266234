import { equalBytes } from "@x/base";
import type { Certificate, Clock } from "@x/packet";
import type { RevocationContext } from "@x/validator";
import { RevocationError } from "./errors.js";
import { isAbout, weightOf, type RevocationRecord } from "./record.js";
import { verdictOf, type Revoked } from "./verdict.js";

/** About 100,000 usual records. */
const MAX_BYTES = 256 * 2 ** 20;

interface Judged {
  readonly issuer: Certificate | undefined;
  readonly candidates: readonly RevocationRecord[];
  readonly earliest: RevocationRecord | undefined;
}

/** Records that nobody has checked yet, since that takes the certificate and its issuer. It only grows. */
export class RecordSet {
  readonly #byCertificate = new Map<string, readonly RevocationRecord[]>();
  /** So that a record's signature is verified once for a cached chain, not for each packet. */
  readonly #judged = new WeakMap<Certificate, Judged>();
  readonly #clock: Pick<Clock, "now">;
  readonly #warn: (warning: string) => void;
  #bytes = 0;

  constructor(clock: Pick<Clock, "now">, warn: (warning: string) => void) {
    this.#clock = clock;
    this.#warn = warn;
  }

  add(record: RevocationRecord): void {
    const { id } = record.certificateName;
    const known = this.#byCertificate.get(id) ?? [];
    if (known.some(({ wire }) => equalBytes(wire, record.wire))) return;
    const bytes = this.#bytes + weightOf(record);
    if (bytes > MAX_BYTES) throw new RevocationError("LIMIT_EXCEEDED", "there are over 256 MiB of revocation records");
    this.#bytes = bytes;
    this.#byCertificate.set(
      id,
      [...known, record].sort((a, b) => a.time - b.time),
    );
  }

  mentions(certificate: Certificate): boolean {
    return this.#byCertificate.has(certificate.name.id);
  }

  /** Goes by the earliest record that counts against the certificate. */
  async check(certificate: Certificate, context: RevocationContext): Promise<Revoked | false> {
    const { issuer } = context;
    const candidates = this.#byCertificate.get(certificate.name.id) ?? [];
    let judged = this.#judged.get(certificate);
    if (judged?.candidates !== candidates || judged.issuer !== issuer) {
      judged = { issuer, candidates, earliest: await this.#firstThatCounts(candidates, certificate, context) };
      this.#judged.set(certificate, judged);
    }
    return judged.earliest ? verdictOf(judged.earliest, this.#clock.now()) : false;
  }

  async #firstThatCounts(
    candidates: readonly RevocationRecord[],
    certificate: Certificate,
    { issuer, isAnchor }: RevocationContext,
  ): Promise<RevocationRecord | undefined> {
    for (const record of candidates) {
      if (await record.revokes(certificate, issuer)) return record;
    }
    for (const record of candidates) {
      if (!isAbout(record, certificate)) {
        this.#warn(`passed over the record ${record.name.toString()}: it is about another public key`);
      } else if (issuer) {
        this.#warn(`passed over the record ${record.name.toString()}: neither the issuer nor the owner signed it`);
      } else if (isAnchor) {
        this.#warn(`passed over the record ${record.name.toString()}: only its own key can revoke a trust anchor`);
      } else {
        throw new RevocationError(
          "NO_REVOCATION_ANSWER",
          `${record.name.toString()} cannot be checked without the issuer`,
        );
      }
    }
    return undefined;
  }
}
