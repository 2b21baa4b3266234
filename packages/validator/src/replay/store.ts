import type { Name } from "@x/packet";

/** What is remembered of one command. A field that is left out is neither checked nor changed. */
export interface ReplayEntry {
  /** The key that signed the command. Each key has one record. */
  readonly keyName: Name;
  /** Unix milliseconds. It must be later than the key's last. */
  readonly timestamp: number;
  /** It must be greater than the key's last. */
  readonly seqNum?: bigint | undefined;
  /** It must not be one of the key's last `maxNonces`. */
  readonly nonce?: Uint8Array | undefined;
}

/** The asking policy's settings, which come with each question. */
export interface ReplayLimits {
  /** The validator's time, in Unix milliseconds. */
  readonly now: number;
  /** A key's record ends this many milliseconds after its last command. Always above 0. */
  readonly recordLifetime: number;
  /** The most keys to remember: 1 or more, or Infinity. A store whose records are not in this process may ignore it. */
  readonly maxRecords: number;
  /** The most nonces to remember for a key: 0 or more, or Infinity. */
  readonly maxNonces: number;
}

/** `fresh`, or the field that shows a replay. `forgotten` means that the record which could tell had to be dropped. */
export type ReplayVerdict = "fresh" | "timestamp" | "seqNum" | "nonce" | "forgotten";

/** Remembers each key's last command. If it rejects, the command is refused. */
export interface ReplayStore {
  /** Checks the entry and, only if it is fresh, records it: as one atomic step. */
  record(entry: ReplayEntry, limits: ReplayLimits): Promise<ReplayVerdict>;
  /** The check alone, by which a plain replay is refused before its signature costs anything. */
  peek?(entry: ReplayEntry, limits: ReplayLimits): Promise<ReplayVerdict>;
}
