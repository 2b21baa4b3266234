import assert from "node:assert/strict";
import { Name } from "@x/packet";
import type { ReplayEntry, ReplayLimits, ReplayStore, ReplayVerdict } from "@x/validator";
import { contractCases, type ContractCase, type Factory } from "./contract.js";

const NOW = 1_800_000_000_000;
const HOUR = 3_600_000;
const LIMITS: ReplayLimits = { now: NOW, recordLifetime: HOUR, maxRecords: 1000, maxNonces: 1000 };

/** A command that is `offset` milliseconds later than NOW. */
const entry = (offset: number, fields?: Partial<ReplayEntry>): ReplayEntry => ({
  keyName: Name.from("/a/KEY/1"),
  timestamp: NOW + offset,
  ...fields,
});
const nonce = (...bytes: number[]): Partial<ReplayEntry> => ({ nonce: Uint8Array.from(bytes) });
const key = (name: string): Partial<ReplayEntry> => ({ keyName: Name.from(name) });

type Step = readonly [ReplayEntry, ReplayVerdict, Partial<ReplayLimits>?];

async function play(store: ReplayStore, steps: readonly Step[], limits?: Partial<ReplayLimits>): Promise<void> {
  const verdicts: ReplayVerdict[] = [];
  for (const [command, , own] of steps) verdicts.push(await store.record(command, { ...LIMITS, ...limits, ...own }));
  assert.deepEqual(
    verdicts,
    steps.map(([, expected]) => expected),
  );
}

/** What every `ReplayStore` owes. */
export function replayStoreContract(create: Factory<ReplayStore>): ContractCase[] {
  return contractCases(create, {
    "a timestamp must be later than the key's last, to the millisecond": (store) =>
      play(store, [
        [entry(0), "fresh"],
        [entry(0), "timestamp"],
        [entry(-1), "timestamp"],
        [entry(1), "fresh"],
        [entry(1), "timestamp"],
      ]),

    "each key has a record of its own": (store) => {
      const names = ["/a/KEY/1", "/a/KEY/2", "/a/KEY/32=1", "/a/KEY/%FE", "/a/KEY/%FF", `/${"n".repeat(5000)}/KEY/1`];
      const round = (verdict: ReplayVerdict): Step[] => names.map((name) => [entry(0, key(name)), verdict]);
      return play(store, [...round("fresh"), ...round("timestamp")]);
    },

    "a sequence number must grow, and is compared exactly up to 2^64 - 1": (store) =>
      play(store, [
        [entry(0, { seqNum: 0n }), "fresh"],
        [entry(1, { seqNum: 0n }), "seqNum"],
        [entry(1, { seqNum: 9n }), "fresh"],
        [entry(2, { seqNum: 10n }), "fresh"],
        [entry(3, { seqNum: 2n ** 64n - 2n }), "fresh"],
        [entry(4, { seqNum: 2n ** 64n - 3n }), "seqNum"],
        [entry(4, { seqNum: 2n ** 64n - 1n }), "fresh"],
      ]),

    "a nonce is compared as bytes, and for its own key only": (store) => {
      const long = (last: number): Partial<ReplayEntry> => nonce(...new Array<number>(500).fill(1), last);
      const nonces = [nonce(), nonce(0), nonce(0, 0), nonce(0xfe), nonce(0xff), long(1), long(2)];
      return play(store, [
        ...nonces.map((fields, index): Step => [entry(index, fields), "fresh"]),
        ...nonces.map((fields): Step => [entry(100, fields), "nonce"]),
        [entry(0, { ...nonce(0), ...key("/b/KEY/1") }), "fresh"],
      ]);
    },

    "a field that is left out is neither checked nor changed": (store) =>
      play(store, [
        [entry(0, { seqNum: 5n, ...nonce(1) }), "fresh"],
        [entry(1), "fresh"],
        [entry(2, { seqNum: 5n }), "seqNum"],
        [entry(2, nonce(1)), "nonce"],
      ]),

    "a refused command changes nothing": (store) =>
      play(store, [
        [entry(0, { seqNum: 1n, ...nonce(1) }), "fresh"],
        [entry(50, { seqNum: 50n, ...nonce(1) }), "nonce"],
        [entry(50, { seqNum: 1n, ...nonce(2) }), "seqNum"],
        [entry(0, { seqNum: 50n, ...nonce(2) }), "timestamp"],
        [entry(1, { seqNum: 2n, ...nonce(2) }), "fresh"],
      ]),

    "only the last maxNonces nonces are remembered": (store) =>
      play(
        store,
        [
          ...[3, 2, 1].map((byte, index): Step => [entry(index, nonce(byte)), "fresh"]),
          [entry(3, nonce(1)), "nonce"],
          [entry(3, nonce(2)), "nonce"],
          [entry(3, nonce(3)), "fresh"],
          [entry(4, nonce(4)), "fresh", { maxNonces: 0 }],
          [entry(5, nonce(4)), "fresh"],
        ],
        { maxNonces: 2 },
      ),

    "a record ends, as a whole, one lifetime after the key's last accepted command": (store) =>
      play(store, [
        [entry(0, { seqNum: 9n, ...nonce(1) }), "fresh"],
        [entry(1), "fresh", { now: NOW + 10 }],
        [entry(1), "timestamp", { now: NOW + 10 + HOUR - 1 }],
        [entry(0), "fresh", { now: NOW + 10 + HOUR }],
        [entry(1, { seqNum: 1n, ...nonce(1) }), "fresh", { now: NOW + 10 + HOUR }],
      ]),

    "a clock that is set back, or limits without end, keep the record": (store) =>
      play(
        store,
        [
          [entry(0, nonce(1)), "fresh"],
          [entry(0), "timestamp", { now: NOW - 2 * HOUR, recordLifetime: HOUR }],
          [entry(1, nonce(1)), "nonce", { now: NOW + 1e6 * HOUR }],
        ],
        { recordLifetime: Infinity, maxRecords: Infinity, maxNonces: Infinity },
      ),

    async "running out of room never lets a replay through"(store) {
      const limits = { ...LIMITS, maxRecords: 2 };
      const commands = [0, 1, 2, 3].map((index) => entry(index, key(`/a/KEY/${index}`)));
      for (const command of commands) assert.equal(await store.record(command, limits), "fresh");
      for (const command of commands) assert.notEqual(await store.record(command, limits), "fresh");
    },

    async "of many copies at one time, exactly one is fresh"(store) {
      const verdicts = await Promise.all(Array.from({ length: 50 }, () => store.record(entry(0, nonce(1)), LIMITS)));
      assert.equal(verdicts.filter((verdict) => verdict === "fresh").length, 1);
    },

    async "peek, if there is one, sees the record and does not change it"(store) {
      assert.equal((await store.peek?.(entry(0), LIMITS)) ?? "fresh", "fresh");
      assert.equal(await store.record(entry(0), LIMITS), "fresh");
      if (store.peek) assert.equal(await store.peek(entry(0), LIMITS), "timestamp");
    },
  });
}
