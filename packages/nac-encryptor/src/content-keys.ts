import { SerialQueue } from "@x/base";
import { AesCbcKey, randomBytes } from "@x/crypto";
import { NacError } from "@x/nac-core";
import { asNacError, randomId } from "@x/nac-core/internal";
import type { Clock, Name } from "@x/packet";
import { CK_SIZE, type CkRecords } from "./ck-records.js";
import type { Kek, Lease } from "./kek-source.js";

export interface ContentKey {
  readonly name: Name;
  readonly cipher: AesCbcKey;
  readonly epoch: number;
  /** Undefined while the key is pending. */
  kek: Kek | undefined;
}

/**
 * Decides which content key to use. A key is stored before its first use, and one that is under a KEK is used only
 * while that KEK is known to be in force. At any other time content goes under a pending key, which nobody can get.
 */
export class ContentKeys {
  readonly #records: CkRecords;
  readonly #prefix: Name;
  readonly #clock: Clock;
  readonly #queue = new SerialQueue();
  /** The epoch in which each pending key was made, by its store key. */
  readonly #pending: Map<string, number>;
  #epoch = 0;
  #lease: Lease | undefined;
  #current: ContentKey | undefined;

  constructor(records: CkRecords, prefix: Name, clock: Clock, pendingKeys: readonly string[]) {
    this.#records = records;
    this.#prefix = prefix;
    this.#clock = clock;
    this.#pending = new Map(pendingKeys.map((key) => [key, 0]));
  }

  /** Counts the calls of `suspend`. A KEK that was asked for in one epoch says nothing about later ones. */
  get epoch(): number {
    return this.#epoch;
  }

  get pendingCount(): number {
    return this.#pending.size;
  }

  get kek(): Kek | undefined {
    return this.#lease && this.#holds(this.#lease) ? this.#lease.kek : undefined;
  }

  isPending(name: Name): boolean {
    return this.#pending.has(this.#records.pendingKeyOf(name));
  }

  /** The key to encrypt with now, if there is one. */
  usable(): ContentKey | undefined {
    const key = this.#current;
    return key && (key.kek ? key.kek === this.kek : key.epoch === this.#epoch) ? key : undefined;
  }

  obtain(): Promise<ContentKey> {
    return this.#queue.run(() => this.usable() ?? this.#create());
  }

  regenerate(): Promise<ContentKey> {
    return this.#queue.run(() => this.#create());
  }

  /** Stops trusting the KEK until one is adopted that was asked for after this call. */
  suspend(): void {
    this.#epoch++;
    this.#lease = undefined;
  }

  /** Takes up a KEK that was asked for in `epoch`, and publishes the keys that were waiting for it. */
  adopt(lease: Lease, epoch: number): Promise<void> {
    return this.#queue.run(async () => {
      const { kek } = lease;
      if (!this.#holds(lease)) {
        throw new NacError("KEK_RETRIEVAL_TIMEOUT", `the KEK ${kek.name.toString()} was stale by the time it came`);
      }
      if (epoch === this.#epoch) this.#lease = lease;
      // Bound before the write, which may reach the store even if it reports a failure.
      const binding = this.#current && !this.#current.kek && this.#current.epoch <= epoch ? this.#current : undefined;
      if (binding) binding.kek = kek;

      let failure: NacError | undefined;
      for (const [key, madeIn] of this.#pending) {
        if (madeIn > epoch) continue;
        try {
          if (!(await this.#records.publish(key, kek))) this.#retire(key);
          this.#pending.delete(key);
        } catch (error) {
          this.#retire(key);
          failure ??= asNacError(error); // One damaged record must not hold back the others.
        }
      }
      if (failure) throw failure;
    });
  }

  /** Waits for the writes under way. */
  settled(): Promise<void> {
    return this.#queue.run(() => undefined);
  }

  /** Waits for the writes under way, and forgets the key. */
  close(): Promise<void> {
    return this.#queue.run(() => void (this.#current = this.#lease = undefined));
  }

  async #create(): Promise<ContentKey> {
    this.#current = undefined;
    const secret = randomBytes(CK_SIZE);
    const name = this.#prefix.append(randomId());
    const key = { name, cipher: new AesCbcKey(secret), epoch: this.#epoch, kek: this.kek };
    await this.#records.create(name, secret, key.kek);
    secret.fill(0);
    if (!key.kek) this.#pending.set(this.#records.pendingKeyOf(name), key.epoch);
    return (this.#current = key);
  }

  /** Stops using a key of which it is not certain which KEK it is under. */
  #retire(pendingKey: string): void {
    if (this.#current && this.#records.pendingKeyOf(this.#current.name) === pendingKey) this.#current = undefined;
  }

  // A clock that was set back would otherwise lengthen the lease.
  #holds({ start, lifetime }: Lease): boolean {
    const age = this.#clock.now() - start;
    return age > -lifetime / 2 && age < lifetime;
  }
}
