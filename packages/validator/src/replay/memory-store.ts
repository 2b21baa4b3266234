import { toBinaryString } from "@x/base";
import { sha256 } from "@x/crypto";
import type { ReplayEntry, ReplayLimits, ReplayStore, ReplayVerdict } from "./store.js";

interface KeyRecord {
  timestamp: number;
  seqNum: bigint | undefined;
  readonly nonces: Set<string>;
  updatedAt: number;
}

/** Replay records in this process. They are lost when it ends. */
export class MemoryReplayStore implements ReplayStore {
  /** From the least to the most recently updated. */
  readonly #records = new Map<string, KeyRecord>();
  /** The latest timestamp of any record dropped for lack of room. Up to it, a key with no record may be replaying. */
  #forgottenUpTo = -Infinity;

  /** The number of keys that have a record. */
  get size(): number {
    return this.#records.size;
  }

  async peek(entry: ReplayEntry, limits: ReplayLimits): Promise<ReplayVerdict> {
    return this.#judge(entry, this.#live(entry, limits));
  }

  async record(entry: ReplayEntry, limits: ReplayLimits): Promise<ReplayVerdict> {
    const old = this.#live(entry, limits);
    const verdict = this.#judge(entry, old);
    if (verdict !== "fresh") return verdict;

    const nonces = old?.nonces ?? new Set();
    if (entry.nonce) nonces.add(nonceId(entry.nonce));
    while (nonces.size > limits.maxNonces) nonces.delete(nonces.values().next().value!);
    const { timestamp, seqNum = old?.seqNum, keyName } = entry;
    this.#records.delete(keyName.id);
    this.#records.set(keyName.id, { timestamp, seqNum, nonces, updatedAt: limits.now });
    this.#trim(limits);
    return verdict;
  }

  #live({ keyName }: ReplayEntry, limits: ReplayLimits): KeyRecord | undefined {
    const record = this.#records.get(keyName.id);
    return record && !hasExpired(record, limits) ? record : undefined;
  }

  #judge({ timestamp, seqNum, nonce }: ReplayEntry, record: KeyRecord | undefined): ReplayVerdict {
    if (!record) return timestamp > this.#forgottenUpTo ? "fresh" : "forgotten";
    if (timestamp <= record.timestamp) return "timestamp";
    if (seqNum !== undefined && record.seqNum !== undefined && seqNum <= record.seqNum) return "seqNum";
    return nonce && record.nonces.has(nonceId(nonce)) ? "nonce" : "fresh";
  }

  #trim(limits: ReplayLimits): void {
    for (const [id, record] of this.#records) {
      if (!hasExpired(record, limits)) {
        if (this.#records.size <= limits.maxRecords) return;
        this.#forgottenUpTo = Math.max(this.#forgottenUpTo, record.timestamp);
      }
      this.#records.delete(id);
    }
  }
}

function hasExpired({ updatedAt }: KeyRecord, { now, recordLifetime }: ReplayLimits): boolean {
  return now - updatedAt >= recordLifetime;
}

/** The sender chooses a nonce's size, so a long one is kept as its digest. */
function nonceId(nonce: Uint8Array): string {
  return toBinaryString(nonce.length < 32 ? nonce : sha256(nonce));
}
