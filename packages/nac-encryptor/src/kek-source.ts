import type { PublicKey } from "@x/crypto";
import { CURRENT_KEK, KEY_FRESHNESS, invalidName, malformedKey } from "@x/nac-core/internal";
import { randomId, readRsaKey, type KeyFetcher } from "@x/nac-core/internal";
import { ContentType, Data, type Clock, type InterestFields, type Name } from "@x/packet";
import type { Confirmation } from "./confirmation.js";

const MIN_LIFETIME = 1000;

export interface Kek {
  readonly name: Name;
  readonly key: PublicKey;
}

/** A KEK, and the time for which it may be used. */
export interface Lease {
  /** The same object for as long as the KEK is the same. */
  readonly kek: Kek;
  readonly start: number;
  readonly lifetime: number;
}

/** Finds out which KEK is in force. */
export class KekSource {
  readonly #accessPrefix: Name;
  readonly #fetcher: KeyFetcher;
  readonly #clock: Clock;
  readonly #confirmation: Confirmation;
  #last: Kek | undefined;

  constructor(accessPrefix: Name, fetcher: KeyFetcher, clock: Clock, confirmation: Confirmation) {
    this.#accessPrefix = accessPrefix;
    this.#fetcher = fetcher;
    this.#clock = clock;
    this.#confirmation = confirmation;
  }

  async fetch(signal: AbortSignal): Promise<Lease> {
    let start = 0;
    const ask = (fields: InterestFields): InterestFields => {
      start = this.#clock.now(); // The answer is no older than the question, however late it comes.
      return fields;
    };
    if (!this.#confirmation.isRequired) {
      const name = this.#accessPrefix.append("KEK");
      const data = await this.#fetcher.fetch("KEK", () => ask({ name, canBePrefix: true, mustBeFresh: true }), signal);
      this.#checkName(data);
      await this.#confirmation.note(data.name);
      if (!this.#confirmation.isRequired) return this.#lease(data, start);
    }
    const question = (): InterestFields => ask({ name: this.#accessPrefix.append(CURRENT_KEK, randomId()) });
    const data = packetInside(await this.#fetcher.fetch("KEK", question, signal));
    this.#checkName(data);
    await this.#fetcher.validate("KEK", data, signal);
    await this.#confirmation.note(data.name);
    return this.#lease(data, start);
  }

  // A prefix match is not enough: the dataset <dataset>/KEK/x has its own KEKs under the same name.
  #checkName(data: Data): void {
    const prefix = this.#accessPrefix.append("KEK");
    if (!data.name.slice(0, -1).equals(prefix)) throw invalidName("KEK", data, `${prefix.toString()}/<id>`);
  }

  async #lease(data: Data, start: number): Promise<Lease> {
    let key: PublicKey;
    try {
      if (data.contentType !== ContentType.Key) throw new Error(`its ContentType is ${data.contentType}, not KEY (2)`);
      key = await readRsaKey(data.content);
    } catch (cause) {
      throw malformedKey("KEK", data, cause);
    }
    if (!this.#last?.name.equals(data.name) || !this.#last.key.equals(key))
      this.#last = { name: data.name.copy(), key };
    return { kek: this.#last, start, lifetime: Math.max(data.freshnessPeriod || KEY_FRESHNESS, MIN_LIFETIME) };
  }
}

function packetInside(answer: Data): Data {
  try {
    return Data.decode(answer.content);
  } catch (cause) {
    throw malformedKey("KEK", answer, cause);
  }
}
