import type { Clock } from "@x/packet";
import { MemoryReplayStore } from "./memory-store.js";
import type { ReplayEntry, ReplayLimits, ReplayStore, ReplayVerdict } from "./store.js";

/**
 * A validator's own replay records, as one validation sees them. One replay policy may wrap another, and the second
 * must not take the first one's record for a replay, so each further `record` of a validation goes to a further store.
 * The first store sees every command, however the policies are nested before and after a `reconfigure`.
 */
export class OwnRecords implements ReplayStore {
  readonly #stores: MemoryReplayStore[];
  readonly #clock: Pick<Clock, "now">;
  #recorded = 0;

  constructor(stores: MemoryReplayStore[], clock: Pick<Clock, "now">) {
    this.#stores = stores;
    this.#clock = clock;
  }

  /** The validator's time, which has moved on if the validation had to wait. */
  now(): number {
    return this.#clock.now();
  }

  peek(entry: ReplayEntry, limits: ReplayLimits): Promise<ReplayVerdict> {
    return this.#store(0).peek(entry, limits);
  }

  record(entry: ReplayEntry, limits: ReplayLimits): Promise<ReplayVerdict> {
    return this.#store(this.#recorded++).record(entry, limits);
  }

  #store(index: number): MemoryReplayStore {
    return (this.#stores[index] ??= new MemoryReplayStore());
  }
}
