import assert from "node:assert/strict";
import { Name } from "@x/packet";
import type { PibChange, PibLevel, PibStore } from "@x/pib";
import { SIMILAR_KEY_NAMES, contractCases, type ContractCase, type Factory } from "./contract.js";

const put = (level: PibLevel, uri: string, ...data: number[]): PibChange => ({
  op: "put",
  level,
  name: Name.from(uri),
  data: Uint8Array.from(data),
});
const change = (op: "remove" | "setDefault", level: PibLevel, uri: string): PibChange => ({
  op,
  level,
  name: Name.from(uri),
});

/** Two identities, of which the name of one starts with that of the other's key. */
const SAMPLE = [
  put("identity", "/a"),
  put("key", "/a/KEY/1", 1),
  put("key", "/a/KEY/longer", 2),
  put("certificate", "/a/KEY/1/self/v=1", 3),
  put("certificate", "/a/KEY/1/ca/v=2", 4),
  put("identity", "/a/KEY/1"),
  put("key", "/a/KEY/1/KEY/2", 5),
  put("certificate", "/a/KEY/1/KEY/2/self/v=1", 6),
];

/** Sorted names, with a star after each default. */
async function listed(store: PibStore, level: PibLevel, parent?: string): Promise<string[]> {
  const entries = await store.list(level, parent === undefined ? undefined : Name.from(parent));
  return entries.map(({ name, isDefault }) => name.toString() + (isDefault ? "*" : "")).sort();
}

async function dataOf(store: PibStore, level: PibLevel, uri: string): Promise<number[] | undefined> {
  const entry = await store.get(level, Name.from(uri));
  return entry && [...entry.data];
}

async function defaultOf(store: PibStore, level: PibLevel, parent?: string): Promise<string | undefined> {
  return (await store.getDefault(level, parent === undefined ? undefined : Name.from(parent)))?.name.toString();
}

/** What every `PibStore` owes. */
export function pibStoreContract(create: Factory<PibStore>): ContractCase[] {
  return contractCases(create, {
    async "a new store has a locator and nothing in it"(store) {
      assert.match(store.locator, /^[^:]+:/);
      assert.deepEqual(await listed(store, "identity"), []);
      assert.equal(await defaultOf(store, "identity"), undefined);
      assert.equal(await dataOf(store, "key", "/a/KEY/1"), undefined);
      assert.equal(await store.tpmLocator(), undefined);
    },

    async "items are listed under their own parent only, and the first of each is the default"(store) {
      await store.apply(SAMPLE);
      assert.deepEqual(await listed(store, "identity"), ["/a*", "/a/KEY/1"]);
      assert.deepEqual(await listed(store, "key", "/a"), ["/a/KEY/1*", "/a/KEY/longer"]);
      assert.deepEqual(await listed(store, "key", "/a/KEY/1"), ["/a/KEY/1/KEY/2*"]);
      assert.deepEqual(await listed(store, "certificate", "/a/KEY/1"), ["/a/KEY/1/ca/v=2", "/a/KEY/1/self/v=1*"]);
      assert.deepEqual(await listed(store, "key", "/absent"), []);
      assert.equal((await listed(store, "certificate")).length, 3);
      assert.deepEqual(await dataOf(store, "certificate", "/a/KEY/1/ca/v=2"), [4]);
    },

    async "the root name, long names and names that look like SQL are ordinary names"(store) {
      const identities = ["/", `/${"x".repeat(300)}`, "/'%3B%20DROP%20TABLE%20keys%3B--/%00/%FF"];
      for (const uri of identities) {
        const key = Name.from(uri).append("KEY", "%00").toString();
        await store.apply([put("identity", uri), put("key", key, 0, 255)]);
        assert.deepEqual(await listed(store, "key", uri), [`${key}*`]);
        assert.deepEqual(await dataOf(store, "key", key), [0, 255]);
      }
      assert.equal((await listed(store, "key", "/")).length, 1);
    },

    async "names that are alike are different items"(store) {
      for (const [index, uri] of SIMILAR_KEY_NAMES.entries()) {
        await store.apply([put("identity", Name.from(uri).slice(0, -2).toString()), put("key", uri, index)]);
      }
      for (const [index, uri] of SIMILAR_KEY_NAMES.entries())
        assert.deepEqual(await dataOf(store, "key", uri), [index]);
      assert.deepEqual(await listed(store, "key", "/a/B"), ["/a/B/KEY/k*"]);
    },

    async "setting a default takes it from its sibling and from nothing else"(store) {
      await store.apply([...SAMPLE, change("setDefault", "key", "/a/KEY/longer")]);
      await store.apply([change("setDefault", "identity", "/a/KEY/1"), change("setDefault", "identity", "/a/KEY/1")]);
      assert.deepEqual(await listed(store, "key"), ["/a/KEY/1", "/a/KEY/1/KEY/2*", "/a/KEY/longer*"]);
      assert.equal(await defaultOf(store, "key", "/a"), "/a/KEY/longer");
      assert.equal(await defaultOf(store, "identity"), "/a/KEY/1");
      await assert.rejects(store.apply([change("setDefault", "key", "/a/KEY/absent")]), { code: "NOT_FOUND" });
    },

    async "removing the default leaves none, until an item is added"(store) {
      await store.apply([...SAMPLE, change("remove", "key", "/a/KEY/1"), put("key", "/a/KEY/longer", 2)]);
      assert.equal(await defaultOf(store, "key", "/a"), undefined);
      await store.apply([put("key", "/a/KEY/new", 7)]);
      assert.equal(await defaultOf(store, "key", "/a"), "/a/KEY/new");
    },

    async "removal cascades, and removing what is absent is no error"(store) {
      await store.apply(SAMPLE);
      await store.apply([change("remove", "identity", "/a"), change("remove", "certificate", "/b/KEY/1/x/v=1")]);
      await store.apply([put("identity", "/a")]);
      assert.deepEqual(await listed(store, "key"), ["/a/KEY/1/KEY/2*"]);
      assert.deepEqual(await listed(store, "certificate"), ["/a/KEY/1/KEY/2/self/v=1*"]);
    },

    async "a certificate is overwritten in place, but a key never changes"(store) {
      await store.apply([...SAMPLE, put("certificate", "/a/KEY/1/self/v=1", 9), put("identity", "/a")]);
      assert.deepEqual(await dataOf(store, "certificate", "/a/KEY/1/self/v=1"), [9]);
      assert.equal(await defaultOf(store, "certificate", "/a/KEY/1"), "/a/KEY/1/self/v=1");
      await assert.rejects(store.apply([put("key", "/a/KEY/1", 9)]), { code: "KEY_MISMATCH" });
      assert.deepEqual(await dataOf(store, "key", "/a/KEY/1"), [1]);
    },

    async "when one change fails, none of them is made"(store) {
      await store.apply(SAMPLE);
      const changes: PibChange[] = [
        { op: "bindTpm", locator: "tpm-other:" },
        put("certificate", "/a/KEY/1/self/v=1", 9),
        change("setDefault", "key", "/a/KEY/longer"),
        change("remove", "identity", "/a"),
        put("identity", "/b"),
        { op: "reset" },
        put("key", "/no-such-identity/KEY/1", 1),
      ];
      await assert.rejects(store.apply(changes), { code: "NOT_FOUND" });
      assert.deepEqual(await listed(store, "identity"), ["/a*", "/a/KEY/1"]);
      assert.deepEqual(await listed(store, "key", "/a"), ["/a/KEY/1*", "/a/KEY/longer"]);
      assert.deepEqual(await dataOf(store, "certificate", "/a/KEY/1/self/v=1"), [3]);
      assert.equal(await store.tpmLocator(), undefined);
    },

    async "the first TPM locator stays until a reset, which removes everything"(store) {
      await store.apply([...SAMPLE, { op: "bindTpm", locator: "tpm-file:/é" }, { op: "bindTpm", locator: "b:" }]);
      assert.equal(await store.tpmLocator(), "tpm-file:/é");
      await store.apply([{ op: "reset" }]);
      assert.equal(await store.tpmLocator(), undefined);
      for (const level of ["identity", "key", "certificate"] as const) assert.deepEqual(await listed(store, level), []);
    },

    async "bytes are copied on the way in and on the way out"(store) {
      const [wire, data] = [Name.from("/a/KEY/1").wire, Uint8Array.of(1)];
      await store.apply([put("identity", "/a"), { op: "put", level: "key", name: Name.decode(wire), data }]);
      for (const bytes of [wire, data, (await store.get("key", Name.from("/a/KEY/1")))?.data]) bytes?.fill(0);
      assert.deepEqual(await listed(store, "key"), ["/a/KEY/1*"]);
      assert.deepEqual(await dataOf(store, "key", "/a/KEY/1"), [1]);
    },

    async "changes made at once are all kept, and move the revision if there is one"(store) {
      const before = await store.revision?.();
      await Promise.all(Array.from({ length: 20 }, (_, index) => store.apply([put("identity", `/n${index}`)])));
      const names = await listed(store, "identity");
      assert.equal(names.length, 20);
      assert.equal(names.filter((name) => name.endsWith("*")).length, 1);
      if (store.revision) assert.notEqual(await store.revision(), before);
    },
  });
}
