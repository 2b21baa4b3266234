import { toBinaryString } from "@x/base";
import { sha256 } from "@x/crypto";
import type { ReplayEntry, ReplayLimits, ReplayStore, ReplayVerdict } from "./store.js";

interface KeyRecord {
  readonly timestamp: number;
  readonly seqNum: bigint | undefined;
  readonly nonces: Set<string>;
  readonly updatedAt: number;
  /** Policies may share a store, and one with a short lifetime must not end what another relies on. */
  readonly lifetime: number;
}

/** The sender chooses the size of a name and of a nonce, so from these sizes on they are kept as digests. */
const [LONG_NAME, LONG_NONCE] = [256, 32];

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

  /** Checks the entry without recording it. */
  async peek(entry: ReplayEntry, limits: ReplayLimits): Promise<ReplayVerdict> {
    return this.#judge(entry, this.#live(keyId(entry), limits));
  }

  /** Checks the entry and, only if it is fresh, records it. */
  async record(entry: ReplayEntry, limits: ReplayLimits): Promise<ReplayVerdict> {
    const id = keyId(entry);
    const old = this.#live(id, limits);
    const verdict = this.#judge(entry, old);
    if (verdict !== "fresh") return verdict;

    const nonces = old?.nonces ?? new Set();
    if (entry.nonce) nonces.add(nonceId(entry.nonce));
    while (nonces.size > limits.maxNonces) nonces.delete(nonces.values().next().value!);
    const { timestamp, seqNum = old?.seqNum } = entry;
    const lifetime = Math.max(limits.recordLifetime, old?.lifetime ?? 0);
    this.#records.delete(id);
    this.#records.set(id, { timestamp, seqNum, nonces, updatedAt: limits.now, lifetime });
    this.#dropExpired(limits);
    while (this.#records.size > limits.maxRecords) this.#evictEarliest();
    return verdict;
  }

  #live(id: string, limits: ReplayLimits): KeyRecord | undefined {
    const record = this.#records.get(id);
    return record && !hasExpired(record, limits) ? record : undefined;
  }

  #judge({ timestamp, seqNum, nonce }: ReplayEntry, record: KeyRecord | undefined): ReplayVerdict {
    if (!record) return timestamp > this.#forgottenUpTo ? "fresh" : "forgotten";
    if (timestamp <= record.timestamp) return "timestamp";
    if (seqNum !== undefined && record.seqNum !== undefined && seqNum <= record.seqNum) return "seqNum";
    return nonce && record.nonces.has(nonceId(nonce)) ? "nonce" : "fresh";
  }

  #dropExpired(limits: ReplayLimits): void {
    for (const [id, record] of this.#records) {
      if (!hasExpired(record, limits)) return;
      this.#records.delete(id);
    }
  }

  /** By timestamp, not by age: evicting the record of a fast clock would shut out every key that has none. */
  #evictEarliest(): void {
    let earliest: { id: string; timestamp: number } | undefined;
    for (const [id, { timestamp, updatedAt }] of this.#records) {
      if (!earliest || timestamp < earliest.timestamp) earliest = { id, timestamp };
      // From here on only a slow clock could give an earlier one.
      if (earliest.timestamp <= updatedAt) break;
    }
    this.#records.delete(earliest!.id);
    this.#forgottenUpTo = Math.max(this.#forgottenUpTo, earliest!.timestamp);
  }
}

function hasExpired({ updatedAt, lifetime }: KeyRecord, { now, recordLifetime }: ReplayLimits): boolean {
  return now - updatedAt >= Math.max(lifetime, recordLifetime);
}

function keyId({ keyName }: ReplayEntry): string {
  // No encoded name starts with a zero byte.
  return keyName.value.length < LONG_NAME ? keyName.id : `\0${toBinaryString(sha256(keyName.value))}`;
}

function nonceId(nonce: Uint8Array): string {
  return toBinaryString(nonce.length < LONG_NONCE ? nonce : sha256(nonce));
}
