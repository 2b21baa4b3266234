import crypto from "node:crypto";
import { chmodSync, cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fromHex } from "@x/base";
import { EncryptedContent, MemoryNacStore } from "@x/nac-core";
import { FileNacStore } from "@x/nac-core/node";
import { Certificate, Data, Interest, Name, SafeBag } from "@x/packet";
import t from "tap";
import { HOUR } from "../../../tools/testing/clock.js";
import { ACCESS, alice, bob, carol, faultyStore, nacWorld, owner, text } from "../../../tools/testing/nac.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { VECTORS, scratch, snapshot } from "../../../tools/testing/scratch.js";

const SAMPLE = path.join(VECTORS, "formats/nac-store-v1");
const UNANSWERED = { code: "TIMEOUT" };
const ask = (world, name, fields) => world.drive(world.face().express(Interest.create({ name, ...fields })));
const kdkName = (kekName, { keyName }) => Name.from(ACCESS).append("KDK", kekName.at(-1), "ENCRYPTED-BY", keyName);
const membersOf = async (manager) => (await manager.members()).map(String);
const withKey = (identity, { key }, keyId) => makeParty(identity, undefined, { key, keyId });

function sampleStore(t) {
  const folder = scratch(t);
  cpSync(path.join(SAMPLE, "store"), folder, { recursive: true });
  const records = readdirSync(folder).filter((file) => file.startsWith("group-"));
  for (const file of records) chmodSync(path.join(folder, file), 0o600);
  return { store: new FileNacStore(folder), records: records.sort().map((file) => path.join(folder, file)) };
}

t.test("the KEK and the KDK are as the specification has them", async (t) => {
  const world = nacWorld(t);
  const manager = await world.manager([alice]);
  const kek = await ask(world, `${ACCESS}/KEK`, { canBePrefix: true, mustBeFresh: true });
  t.equal(String(manager.accessPrefix), ACCESS);
  t.same([String(kek.name.slice(0, -1)), kek.contentType, kek.freshnessPeriod], [`${ACCESS}/KEK`, 2, HOUR]);

  const kdk = await ask(world, kdkName(kek.name, alice), { mustBeFresh: true });
  const { payload, payloadKey, iv, keyLocator } = EncryptedContent.decode(kdk.content);
  t.strictSame([kdk.contentType, kdk.freshnessPeriod, iv, keyLocator], [0, HOUR, undefined, undefined]);
  const bag = SafeBag.decode(payload);
  t.equal(String(bag.certificate.keyName), `${ACCESS}/KEY/${kek.name.at(-1)}`);

  const der = (key, passphrase) => ({ key: Buffer.from(key), format: "der", type: "pkcs8", passphrase });
  const password = crypto.privateDecrypt({ ...der(alice.key.toPkcs8()), oaepHash: "sha1" }, payloadKey);
  t.match(password.toString("latin1"), /^[!-~]{32}$/);
  const pair = crypto.createPrivateKey(der(bag.encryptedKey, password));
  t.same(crypto.createPublicKey(pair).export({ format: "der", type: "spki" }), Buffer.from(kek.content));
});

t.test("a removal rotates the KEK, and only those who remain get any KDK", async (t) => {
  const world = nacWorld(t);
  const manager = await world.manager([alice, bob]);
  const first = await manager.kekName();
  await t.resolves(ask(world, kdkName(first, bob)));
  await manager.removeMember(bob.certificate);
  const second = await manager.kekName();
  t.notOk(second.equals(first));
  for (const kek of [first, second]) {
    await t.resolves(ask(world, kdkName(kek, alice)));
    await t.rejects(ask(world, kdkName(kek, bob)), UNANSWERED);
    await t.rejects(ask(world, kdkName(kek, carol)), UNANSWERED);
  }
  await t.rejects(ask(world, first), UNANSWERED, "the old KEK cannot be drawn into a cache");
  for (const name of ["KDK", "KDK/x", "CURRENT-KEK", "CURRENT-KEK/a/b", `KDK/${second.at(-1)}/X${alice.keyName}`]) {
    await t.rejects(ask(world, `${ACCESS}/${name}`, { canBePrefix: true }), UNANSWERED, name);
  }
  t.same(world.errors, []);
});

t.test("a new member reads earlier content, unless added without history", async (t) => {
  const world = nacWorld(t);
  const manager = await world.manager([alice]);
  const encryptor = await world.encryptor();
  const encrypt = (plaintext) => encryptor.refreshKek().then(() => encryptor.encrypt(plaintext));
  const oldest = await encrypt("oldest");
  await manager.rotateKek();
  const old = await encrypt("old");
  await manager.addMember(bob.certificate);
  await manager.addMember(carol.certificate, { history: false });
  const latest = await encrypt("latest");

  const read = (member, content) =>
    world.drive(world.decryptor(member).decrypt(content)).then(text, ({ code }) => code);
  const seen = [];
  for (const member of [bob, carol])
    for (const content of [oldest, old, latest]) seen.push(await read(member, content));
  t.same(seen, ["oldest", "old", "latest", "KDK_RETRIEVAL_TIMEOUT", "KDK_RETRIEVAL_TIMEOUT", "latest"]);
  const names = [];
  for await (const { name } of manager.packets()) names.push(String(name.at(-3)));
  t.same(names, ["notes", "alice", "bob", "alice", "bob", "alice", "bob", "carol"]);
});

t.test(
  "a member is removed by key, certificate or identity, and a name that is none of these is an error",
  async (t) => {
    const [second, device] = [await withKey("/alice", bob, "2"), await withKey("/alice/device", bob)];
    const manager = await nacWorld(t).manager([alice, second, device, bob]);
    const kek = await manager.kekName();
    for (const name of ["/alicia", "/", "/alice/KEY", "/alice/KEY/3"]) {
      await t.rejects(manager.removeMember(name), { code: "MEMBER_NOT_FOUND" }, name);
    }
    t.ok(kek.equals(await manager.kekName()));
    await manager.removeMember("/alice");
    await manager.removeMember(bob.certificate.name);
    t.same(await membersOf(manager), ["/alice/device/KEY/k"]);
  },
);

t.test("a member's key is not replaced by adding, and gets a new KDK after a removal", async (t) => {
  const world = nacWorld(t);
  const manager = await world.manager([alice, alice]);
  const name = kdkName(await manager.kekName(), alice);
  await ask(world, name);
  const other = await withKey("/alice", bob);
  await t.rejects(manager.addMember(other.certificate), { code: "MEMBER_EXISTS" });
  await Promise.all([manager.removeMember(alice.keyName), manager.addMember(other.certificate)]);
  await t.resolves(bob.key.decrypt(EncryptedContent.decode((await ask(world, name)).content).payloadKey));
});

t.test("a key that is not RSA, is weak or is damaged cannot be a member", async (t) => {
  const manager = await nacWorld(t).manager();
  const weak = crypto.generateKeyPairSync("rsa", { modulusLength: 1024 }).publicKey;
  const { name, validity } = alice.certificate;
  const holding = async (content) =>
    Certificate.from(await Data.sign({ name, validity, contentType: 2, freshnessPeriod: 1, content }, owner.signer));
  const ed25519 = await makeParty("/ed", undefined, { params: { type: "ed25519" } });
  const certificates = [await holding(weak.export({ format: "der", type: "spki" })), await holding("garbage")];
  for (const certificate of [owner.certificate, ed25519.certificate, ...certificates]) {
    await t.rejects(manager.addMember(certificate), { name: "NacError", code: "UNSUPPORTED_MEMBER_KEY" });
  }
  await t.rejects(manager.addMember("/alice"), { code: "INVALID_ARGUMENT" });
  t.same(await membersOf(manager), []);
});

t.test("members, their exact names and the KEK are kept across a restart", async (t) => {
  const [world, folder] = [nacWorld(t), scratch(t)];
  const odd = await withKey("/%00%FF/..../54=%00%01/caf%C3%A9", alice);
  const first = await world.manager([odd, bob], { store: new FileNacStore(folder) });
  await first.removeMember(bob.keyName);
  const kek = await first.kekName();
  await first.close();
  await t.rejects(first.members(), { code: "CLOSED" });
  await t.rejects(ask(world, kek), { code: "NACK" });

  const second = await world.manager([], { store: new FileNacStore(folder) });
  t.same(
    (await second.members()).map(({ id }) => id),
    [odd.keyName.id],
  );
  t.ok(kek.equals(await second.kekName()));
  const other = await world.manager([], { store: new FileNacStore(folder), dataset: "/other" });
  t.same(await membersOf(other), []);
});

t.test("managers on one store agree, and none undoes another's removal", async (t) => {
  const [world, folder] = [nacWorld(t), scratch(t)];
  const open = (options) => world.manager([], { store: new FileNacStore(folder), ...options });
  const [server, tool] = await Promise.all([open(), open({ face: undefined })]);
  const kek = await server.kekName();
  t.ok(kek.equals(await tool.kekName()));
  await Promise.all([server.addMember(alice.certificate), tool.addMember(bob.certificate)]);
  await t.resolves(ask(world, kdkName(kek, bob)));
  await tool.removeMember(bob.keyName);
  await t.rejects(ask(world, kdkName(kek, bob)), UNANSWERED);
  await server.addMember(carol.certificate);
  t.same(await membersOf(tool), ["/alice/KEY/k", "/carol/KEY/k"]);
});

t.test("a change that cannot be stored has not happened, and an unreadable store serves nothing", async (t) => {
  const [world, store] = [nacWorld(t), faultyStore()];
  const manager = await world.manager([alice], { store });
  const kek = await manager.kekName();
  store.failing.add = true;
  await t.rejects(manager.addMember(bob.certificate), { code: "STORE_IO" });
  await t.rejects(manager.removeMember(alice.keyName), { code: "STORE_IO" });
  t.same([await membersOf(manager), String(await manager.kekName())], [["/alice/KEY/k"], String(kek)]);
  store.failing.get = true;
  await t.rejects(ask(world, kdkName(kek, alice)), UNANSWERED);
  t.match(world.errors, [{ code: "STORE_IO" }]);

  const forgetful = Object.assign(new MemoryNacStore(), { add: async () => true });
  await t.rejects(world.manager([], { store: forgetful }), { code: "STORE_IO", message: /lost/ });
});

t.test("a store of version 1 opens, and its content is read", async (t) => {
  const [world, { store }] = [nacWorld(t), sampleStore(t)];
  const { safeBag, password, contents } = JSON.parse(readFileSync(path.join(SAMPLE, "contents.json"), "utf8"));
  t.same(await membersOf(await world.manager([], { store })), ["/alice/KEY/k"]);
  const encryptor = await world.encryptor({ store });
  await encryptor.refreshKek();
  const key = await SafeBag.decode(fromHex(safeBag)).open(password);
  const reader = world.decryptor({ keyName: "/alice/KEY/k", key });
  t.same(Object.keys(contents), ["under the first KEK", "under the second KEK", "under a pending key"]);
  for (const [plaintext, wire] of Object.entries(contents))
    t.equal(text(await reader.decrypt(fromHex(wire))), plaintext);
});

t.test("records open however they were saved", async (t) => {
  const [world, { store, records }] = [nacWorld(t), sampleStore(t)];
  for (const [title, bytes] of Object.entries(savedAs(readFileSync(records.at(-1), "utf8")))) {
    writeFileSync(records.at(-1), bytes);
    t.same(await membersOf(await world.manager([], { store })), ["/alice/KEY/k"], title);
  }
});

t.test("a damaged, incomplete or newer store is refused and left as it is", async (t) => {
  const edit = (from, to) => (records) =>
    writeFileSync(records.at(-1), readFileSync(records.at(-1), "utf8").replace(from, to));
  const cases = {
    "the first record is missing": (records) => rmSync(records[0]),
    "a record in between is missing": (records) => rmSync(records[2]),
    "a record is a copy of another": (records) => cpSync(records[2], records[3]),
    empty: edit(/.*/s, ""),
    null: edit(/.*/s, "null"),
    "cut short": edit(/.{100}$/s, ""),
    "the removed name has changed": edit("/bob", "/bib"),
    "the KEK is missing": edit('"kek"', '"kik"'),
    "the private key has changed": edit(/"privateKey": ".{8}/, '"privateKey": "'),
    newer: edit('"version": 1', '"version": 2'),
  };
  for (const [title, damage] of Object.entries(cases)) {
    const { store, records } = sampleStore(t);
    damage(records);
    const before = snapshot(store.folder);
    const code = title === "newer" ? "STORE_VERSION" : "STORE_DAMAGED";
    await t.rejects(nacWorld(t).manager([], { store }), { code, message: /group-\w+-\d{10}/ }, title);
    t.same(snapshot(store.folder), before);
  }
});

t.test("a manager that cannot start says why, and leaves no prefix served", async (t) => {
  const world = nacWorld(t);
  const bad = [{ store: undefined }, { signer: {} }, { face: {} }, { kekBits: 1024 }, { kekFreshnessPeriod: 0 }];
  for (const options of bad) await t.rejects(world.manager([], options), { code: "INVALID_ARGUMENT" });
  const signer = { ...owner.signer, sign: () => Promise.reject(new Error("locked")) };
  await t.rejects(world.manager([], { signer }), { code: "SIGNING_FAILED" });

  const inner = world.face();
  const serve = (prefix, handler) =>
    prefix.at(-1).equals("KDK") ? Promise.reject(new Error("refused")) : inner.serve(prefix, handler);
  await t.rejects(world.manager([], { face: { ...inner, serve } }), /refused/);
  await t.rejects(ask(world, `${ACCESS}/KEK`, { canBePrefix: true }), { code: "NACK" });
});

t.test("an unclear history option adds nobody, rather than a member who reads everything", async (t) => {
  const manager = await nacWorld(t).manager();
  for (const options of [false, null, "false", { history: "false" }, { history: 0 }]) {
    await t.rejects(manager.addMember(alice.certificate, options), { code: "INVALID_ARGUMENT" });
  }
  t.same(await membersOf(manager), []);
  await manager.addMember(alice.certificate, { history: undefined });
  t.same(await membersOf(manager), [String(alice.keyName)]);
});
