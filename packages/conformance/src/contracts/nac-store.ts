import assert from "node:assert/strict";
import type { NacStore } from "@x/nac-core";
import { contractCases, type ContractCase, type Factory } from "./contract.js";

/** What every NacStore owes. That a record survives a power cut is owed too, but cannot be tested from here. */
export function nacStoreContract(create: Factory<NacStore>): ContractCase[] {
  return contractCases(create, {
    async "a new store is empty"(store) {
      assert.equal(await store.get("a"), undefined);
      assert.deepEqual(await store.keys(""), []);
    },

    async "a record comes back as it was added, up to the longest key and the largest record"(store) {
      for (const [key, record] of [
        ["a-1", '{\n  "it\'s": "%_\\\\"\n}\n'],
        ["k".repeat(128), "x".repeat(1024 * 1024)],
      ] as const) {
        assert.equal(await store.add(key, record), true);
        assert.equal(await store.get(key), record);
      }
    },

    async "a record is never replaced"(store) {
      await store.add("a", "first");
      assert.equal(await store.add("a", "second"), false);
      assert.equal(await store.get("a"), "first");
    },

    async "of many who add one key at once, exactly one succeeds"(store) {
      const outcomes = await Promise.all(Array.from({ length: 16 }, (_, index) => store.add("a", `record ${index}`)));
      assert.equal(outcomes.filter(Boolean).length, 1);
      assert.equal(await store.get("a"), `record ${outcomes.indexOf(true)}`);
    },

    async "keys are listed by prefix"(store) {
      for (const key of ["a-1", "a-2", "ab", "b-a-1"]) await store.add(key, "record");
      assert.deepEqual((await store.keys("a-")).sort(), ["a-1", "a-2"]);
      assert.equal((await store.keys("")).length, 4);
    },

    async "deleting removes one record, and an absent key is no error"(store) {
      for (const key of ["a", "a-1"]) await store.add(key, "record");
      await store.delete("a");
      await store.delete("a");
      assert.equal(await store.get("a"), undefined);
      assert.deepEqual(await store.keys(""), ["a-1"]);
    },
  });
}
