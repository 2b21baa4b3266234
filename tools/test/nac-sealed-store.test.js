// NAC stores that are sealed with @x/secure-data, and the move of a plain store into one.
import { randomUUID } from "node:crypto";
import { cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fromHex } from "@x/base";
import { MemoryNacStore, SealedNacStore, moveNacStore } from "@x/nac-core";
import { FileNacStore } from "@x/nac-core/node";
import { SafeBag } from "@x/packet";
import { SecureStore, SoftwareKeyVault } from "@x/secure-data";
import t from "tap";
import { alice, bob, nacWorld, text } from "../testing/nac.js";
import { savedAs } from "../testing/saved-as.js";
import { VECTORS, scratch, snapshot } from "../testing/scratch.js";

const sealerWith = (password) => new SecureStore({ vault: new SoftwareKeyVault({ password }) });
const sealer = sealerWith("vault password");
const sealed = (store) => new SealedNacStore({ store, sealer });
const SECRET_FIELD = /"(?:privateKey|secret)"/;
const textOf = (folder) =>
  readdirSync(folder)
    .map((file) => readFileSync(path.join(folder, file), "utf8"))
    .join();

function sample(t, name = "nac-store-v1/store") {
  const folder = scratch(t);
  cpSync(path.join(VECTORS, "formats", name), folder, { recursive: true });
  return new FileNacStore(folder);
}

async function recordsOf(store) {
  const keys = (await store.keys("")).sort();
  return Object.fromEntries(await Promise.all(keys.map(async (key) => [key, await store.get(key)])));
}

/** Shows that the member of the version 1 sample reads all of its content from this store. */
async function readsSample(t, store, options) {
  const world = nacWorld(t);
  const { safeBag, password, contents } = JSON.parse(
    readFileSync(path.join(VECTORS, "formats/nac-store-v1/contents.json")),
  );
  const manager = await world.manager([], { store, ...options });
  await (await world.encryptor({ store })).refreshKek();
  const reader = world.decryptor({
    keyName: "/alice/KEY/k",
    key: await SafeBag.decode(fromHex(safeBag)).open(password),
  });
  for (const [plaintext, wire] of Object.entries(contents))
    t.equal(text(await reader.decrypt(fromHex(wire))), plaintext);
  return { world, manager };
}

t.test("a version 1 store moves whole, and leaves no plain key, not even in a killed writer's file", async (t) => {
  const [from, files] = [sample(t), new FileNacStore(scratch(t))];
  const before = await recordsOf(from);
  writeFileSync(path.join(from.folder, `.${randomUUID()}.tmp`), Object.values(before).join());
  t.match(textOf(from.folder), SECRET_FIELD);
  await moveNacStore(from, sealed(files));
  t.same(await recordsOf(sealed(files)), before);
  t.notMatch(textOf(from.folder) + textOf(files.folder), SECRET_FIELD);
  t.same(readdirSync(from.folder).sort(), ["move-id.json", "moved.json"]);
  await readsSample(t, sealed(files));

  const after = await recordsOf(sealed(files));
  await moveNacStore(from, sealed(files));
  t.same(await recordsOf(sealed(files)), after, "a program may call it at each start");
});

for (const [kind, storeOf] of Object.entries({
  plain: (t) => sample(t, "nac-store-v1-extended"),
  sealed: (t) => sealed(sample(t, "nac-store-v2/store")),
})) {
  t.test(`the ${kind} sample opens, with its member's certificate and its memory of confirmation`, async (t) => {
    const judged = [];
    const memberValidator = { validate: async ({ keyName }) => void judged.push(String(keyName)) };
    const { world, manager } = await readsSample(t, storeOf(t), { memberValidator });
    t.match(String(world.asked[0].name), "CURRENT-KEK");
    t.same([(await manager.removeRevokedMembers()).unjudged, judged], [[], ["/alice/KEY/k"]]);
  });
}

t.test("the sample of a moved store is refused", async (t) => {
  await t.rejects(nacWorld(t).manager([], { store: sample(t, "nac-store-v2/moved") }), { code: "STORE_MOVED" });
});

t.test("a move that is killed after any write loses nothing, opens no half store, and can be finished", async (t) => {
  const records = await recordsOf(sample(t));
  const [whole, opened] = [JSON.stringify(records), new Set()];
  for (let writes = 1, finished = false; !finished; writes++) {
    const [from, to] = [new MemoryNacStore(), sealed(new MemoryNacStore())];
    for (const [key, record] of Object.entries(records)) await from.add(key, record);
    let left = writes;
    const dying = (store) => {
      const write =
        (method) =>
        async (...args) => {
          const result = await store[method](...args);
          if (--left === 0) throw new Error("killed");
          return result;
        };
      return {
        get: (key) => store.get(key),
        keys: (prefix) => store.keys(prefix),
        add: write("add"),
        delete: write("delete"),
      };
    };
    finished = await moveNacStore(dying(from), dying(to)).then(
      () => true,
      () => false,
    );

    const withoutMarks = async (store) =>
      JSON.stringify(await recordsOf(store), (key, value) => (key.startsWith("mov") ? undefined : value));
    t.ok(
      [await withoutMarks(from), await withoutMarks(to)].includes(whole),
      `after ${writes} writes one store is whole`,
    );
    for (const [side, store] of Object.entries({ from, to })) {
      if ((await store.keys("")).length === 0) continue;
      const outcome = await nacWorld(t)
        .manager([], { store })
        .then(
          () => "opens",
          ({ code }) => code,
        );
      if (outcome === "opens") t.equal(await withoutMarks(store), whole);
      opened.add(`${side} ${outcome}`);
    }
    await moveNacStore(from, to);
    t.same([await recordsOf(to), (await from.keys("")).sort()], [records, ["move-id", "moved"]]);
  }
  t.same([...opened].sort(), ["from STORE_MOVED", "from opens", "to STORE_MOVED", "to opens"]);
});

t.test("a move that could lose or mix records is refused", async (t) => {
  const from = sample(t);
  const records = await recordsOf(from);
  const sameFolder = new FileNacStore(from.folder);
  const used = sealed(new MemoryNacStore());
  await nacWorld(t).manager([], { store: used });
  const unreadable = { create: (...args) => sealer.create(...args), unseal: () => Promise.reject(new Error("no TPM")) };
  const forgetful = Object.assign(new MemoryNacStore(), { add: async () => true });
  for (const [to, refusal] of [
    [sameFolder, { code: "INVALID_ARGUMENT", message: "one store" }],
    [sealed(sameFolder), { code: "STORE_SEALING", message: "not sealed" }],
    [used, { code: "INVALID_ARGUMENT", message: "another record" }],
    [
      new SealedNacStore({ store: new MemoryNacStore(), sealer: unreadable }),
      { code: "STORE_SEALING", message: "no TPM" },
    ],
    [forgetful, { code: "STORE_IO", message: "lost the record" }],
    ["a folder's name", { code: "INVALID_ARGUMENT" }],
  ]) {
    await t.rejects(moveNacStore(from, to), refusal);
    t.match(await recordsOf(from), records);
  }
  await t.resolves(nacWorld(t).manager([], { store: from }));

  const [to, undeleting] = [
    sealed(new MemoryNacStore()),
    Object.assign(new FileNacStore(from.folder), { delete: () => Promise.reject(new Error("killed")) }),
  ];
  await t.rejects(moveNacStore(undeleting, to), { code: "STORE_IO" });
  await t.rejects(moveNacStore(from, new MemoryNacStore()), { message: "being moved to another store" });
  await t.rejects(moveNacStore(to, new MemoryNacStore()), { message: "not finished" });
  await moveNacStore(from, to);
  await t.rejects(moveNacStore(to, from), { message: "itself been moved" });
  t.same(await recordsOf(to), records);
});

t.test("roles that were left running on a moved store stop, and write no plain key", async (t) => {
  const [world, store] = [nacWorld(t), new MemoryNacStore()];
  const manager = await world.manager([alice, bob], { store });
  const encryptor = await world.encryptor({ store });
  await encryptor.refreshKek();
  await moveNacStore(store, sealed(new MemoryNacStore()));
  await t.rejects(manager.removeMember(bob.keyName), { code: "STORE_MOVED" });
  await t.rejects(encryptor.encrypt("lost"), { code: "STORE_MOVED" });
  await t.rejects(world.drive(encryptor.refreshKek()), { code: "KEK_RETRIEVAL_TIMEOUT" });
  await t.rejects(world.encryptor({ store }), { code: "STORE_MOVED" });
  t.same((await store.keys("")).sort(), ["move-id", "moved"]);
});

t.test("a plain, swapped, changed or foreign record is refused, however the file was saved", async (t) => {
  const files = new FileNacStore(scratch(t));
  const store = sealed(files);
  await store.add("a", "the record");
  const envelope = await files.get("a");
  for (const [title, bytes] of Object.entries(savedAs(envelope))) {
    writeFileSync(path.join(files.folder, "a.json"), bytes);
    t.equal(await store.get("a"), "the record", title);
  }
  await files.add("swapped", envelope);
  await t.rejects(store.get("swapped"), { code: "STORE_DAMAGED", message: "another name" });
  await files.add("cut", envelope.replace(/.{8}"\n/, '"\n'));
  await t.rejects(store.get("cut"), { code: "STORE_SEALING", cause: { code: "MALFORMED_BLOB" } });
  await files.add("newer", '{ "version": 3 }');
  await t.rejects(store.get("newer"), { code: "STORE_VERSION" });
  await t.rejects(new SealedNacStore({ store: files, sealer: sealerWith("another") }).get("a"), {
    code: "STORE_SEALING",
  });

  const [plain, sealedFiles] = [sample(t), sample(t, "nac-store-v2/store")];
  const before = [snapshot(plain.folder), snapshot(sealedFiles.folder)];
  await t.rejects(nacWorld(t).manager([], { store: sealed(plain) }), {
    code: "STORE_SEALING",
    message: "moveNacStore",
  });
  await t.rejects(nacWorld(t).manager([], { store: sealedFiles }), {
    code: "STORE_SEALING",
    message: "SealedNacStore",
  });
  t.same([snapshot(plain.folder), snapshot(sealedFiles.folder)], before);
});

t.test("a missing or misplaced option is refused", async (t) => {
  const store = new MemoryNacStore();
  t.throws(() => new SealedNacStore({ store }), { code: "INVALID_ARGUMENT", message: "SecureStore" });
  t.throws(() => new SealedNacStore({ store, sealer, policy: { pcrs: [7] } }), { message: "mean pcrs" });
});
