import { ByteCache } from "@x/base";
import { EncryptedContent } from "@x/nac-core";
import { ENCRYPTED_BY, KEY_FRESHNESS, signKeyPacket } from "@x/nac-core/internal";
import type { Clock, Data, Interest, Name, Signer } from "@x/packet";
import type { CkRecords } from "./ck-records.js";
import type { ContentKeys } from "./content-keys.js";

const CACHE_BYTES = 2 * 1024 * 1024;
const MAX_HELD = 1000;
const MAX_HOLD_TIME = 4000;

/** Answers Interests for content keys from the store. */
export class CkServer {
  readonly #packets = new ByteCache<Data>({ maxBytes: CACHE_BYTES });
  readonly #held = new Set<() => void>();
  readonly #records: CkRecords;
  readonly #keys: ContentKeys;
  readonly #signer: Signer;
  readonly #clock: Clock;

  constructor(records: CkRecords, keys: ContentKeys, signer: Signer, clock: Clock) {
    this.#records = records;
    this.#keys = keys;
    this.#signer = signer;
    this.#clock = clock;
  }

  async answer(interest: Interest, name: Name): Promise<Data | undefined> {
    const cached = this.#packets.get(name.id);
    if (cached) return cached;
    // Content is often asked for before the KEK has come. Holding the Interest spares the member a timeout.
    if (this.#keys.isPending(name) && this.#held.size < MAX_HELD) await this.#hold(interest.lifetime);
    const wrapped = await this.#records.wrapped(name);
    if (!wrapped) return undefined;
    const fields = {
      name: name.append(ENCRYPTED_BY, wrapped.kekName),
      content: EncryptedContent.create({ payload: wrapped.payload }).wire,
      freshnessPeriod: KEY_FRESHNESS,
    };
    const data = await signKeyPacket(fields, this.#signer);
    this.#packets.set(name.id, data, 2 * data.wire.length);
    return data;
  }

  /** Lets the held Interests look for their keys. */
  release(): void {
    for (const resume of this.#held) resume();
  }

  #hold(lifetime: number): Promise<void> {
    return new Promise((resolve) => {
      const resume = (): void => {
        cancel();
        this.#held.delete(resume);
        resolve();
      };
      const cancel = this.#clock.after(Math.min(lifetime, MAX_HOLD_TIME), resume, { background: true });
      this.#held.add(resume);
    });
  }
}
