import { ByteCache, SharedFetches } from "@x/base";
import { Data, systemClock, type Certificate, type Clock, type Interest, type Name, type Signer } from "@x/packet";
import { RevocationError, checkDuration } from "./errors.js";
import { certificateNameOf } from "./names.js";
import { signStatement } from "./statement.js";

/** About 80,000 statements. */
const MAX_BYTES = 96 * 2 ** 20;

/** What an issuer knows of one of its certificates: its record if it is revoked, and else who can vouch for it. */
export type Standing =
  { readonly record: Data } | { readonly certificate: Certificate; readonly signer: () => Promise<Signer> };

export interface ResponderOptions {
  /** Undefined for a certificate that this issuer did not issue. It is asked anew for every question. */
  readonly lookUp: (certificateName: Name) => Promise<Standing | undefined>;
  /** How long one statement serves, in milliseconds. Default one minute. */
  readonly period?: number | undefined;
  readonly maxBytes?: number | undefined;
  readonly clock?: Pick<Clock, "now"> | undefined;
}

/** Answers validators for an issuer, and signs at most one statement for each certificate and period. */
export class RevocationResponder {
  readonly #lookUp: ResponderOptions["lookUp"];
  readonly #period: number;
  readonly #maxBytes: number;
  readonly #clock: Pick<Clock, "now">;
  // It never evicts: asking about many certificates would then make the issuer sign again and again.
  readonly #statements = new ByteCache<{ readonly wire: Uint8Array; readonly time: number }>({ maxBytes: Infinity });
  readonly #signing = new SharedFetches<Data>();
  #sweptAt = -Infinity;

  constructor({ lookUp, period = 60_000, maxBytes = MAX_BYTES, clock = systemClock }: ResponderOptions) {
    this.#lookUp = lookUp;
    this.#period = checkDuration("the period of statements", period, 1);
    this.#maxBytes = maxBytes;
    this.#clock = clock;
  }

  /** Undefined unless the Interest is a question about a certificate of this issuer. */
  async answer(interest: Interest): Promise<Data | undefined> {
    const name = certificateNameOf(interest.name);
    if (!name || !interest.name.at(-1)!.equals(name.at(-2)!)) return undefined;
    // Read before the look-up, so that no statement is dated later than the moment at which it was true.
    const time = this.#clock.now();
    const standing = await this.#lookUp(name);
    if (!standing || "record" in standing) return standing?.record;
    if (!interest.canBePrefix) return undefined;

    const known = this.#statements.get(name.id);
    // Either way round, since after the clock is set back validators would refuse the old statement as future-dated.
    if (known && Math.abs(time - known.time) < this.#period) return Data.decode(known.wire);
    return this.#signing.fetch(name.id, async () => {
      this.#makeRoom(time);
      const statement = await signStatement(standing.certificate, await standing.signer(), time);
      this.#statements.set(name.id, { wire: statement.wire.slice(), time }, statement.wire.length, time + this.#period);
      return statement;
    });
  }

  #makeRoom(now: number): void {
    if (Math.abs(now - this.#sweptAt) >= this.#period / 10) {
      this.#statements.dropExpired(now);
      this.#sweptAt = now;
    }
    if (this.#statements.bytes < this.#maxBytes) return;
    const message = `${this.#statements.size} certificates were asked about within one period; shorten it, or add a replica`;
    throw new RevocationError("LIMIT_EXCEEDED", message);
  }
}
