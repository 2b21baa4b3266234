import crypto from "node:crypto";
import { fromHex, toHex } from "@x/base";
import { EncryptedContent, MemoryNacStore } from "@x/nac-core";
import { Data, Interest, SafeBag, digestSigner } from "@x/packet";
import t from "tap";
import { HOUR, MINUTE, SECOND, settle } from "../../../tools/testing/clock.js";
import { ACCESS, alice, bob, carol, faultyStore, nacWorld } from "../../../tools/testing/nac.js";
import { owner, producer, text, until } from "../../../tools/testing/nac.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { readVectors } from "../../../tools/testing/scratch.js";

const NOT_A_MEMBER = { code: "KDK_RETRIEVAL_TIMEOUT" };
const codes = (errors) => errors.map(({ code }) => code);

/** A KEK as the C++ library publishes it. Its private half is Carol's key. */
const plainKek = (fields, signer = owner.signer) => {
  const kek = { name: `${ACCESS}/KEK/k`, contentType: 2, freshnessPeriod: HOUR, content: carol.key.publicKey.spki };
  return Data.sign({ ...kek, ...fields }, signer);
};
const fetchCk = (world, { keyLocator }) =>
  world.face().express(Interest.create({ name: keyLocator, canBePrefix: true }));

t.test("node:crypto alone reads the content, by the specification", async (t) => {
  const world = nacWorld(t);
  await world.repository("/owner", [await plainKek()]);
  const encryptor = await world.encryptor();
  const content = await encryptor.encrypt("hello");
  const ck = await fetchCk(world, content);
  t.match(String(content.keyLocator), /^\/producer\/CK\/[^/]+$/);
  t.equal(String(ck.name), `${content.keyLocator}/ENCRYPTED-BY${ACCESS}/KEK/k`);
  t.same([ck.freshnessPeriod, ck.contentType, String(ck.signatureInfo.keyLocator)], [HOUR, 0, "/producer/KEY/k"]);
  t.equal(toHex(ck.content.subarray(0, 8)), "82fd010484fd0100");
  t.match(world.asked[0], { canBePrefix: true, mustBeFresh: true });

  const key = crypto.createPrivateKey({ key: Buffer.from(carol.key.toPkcs8()), format: "der", type: "pkcs8" });
  const secret = crypto.privateDecrypt({ key, oaepHash: "sha1" }, ck.content.subarray(8));
  const decipher = crypto.createDecipheriv("aes-256-cbc", secret, content.iv);
  t.equal(text(Buffer.concat([decipher.update(content.payload), decipher.final()])), "hello");
});

t.test("a member of the C++ library's manager reads the content", async (t) => {
  const [{ input }] = readVectors("nac.decrypt");
  const packets = input.packets.map((wire) => Data.decode(fromHex(wire)));
  const accessPrefix = packets.find(({ contentType }) => contentType === 2).name.slice(0, -2);
  const [world, validator] = [nacWorld(t), { async validate() {} }];
  await world.repository(accessPrefix, packets);
  const content = await (await world.encryptor({ accessPrefix, validator })).encrypt("hello");
  const bag = SafeBag.decode(fromHex(input.safeBag));
  const member = { keyName: bag.certificate.keyName, key: await bag.open(input.password) };
  t.equal(text(await world.decryptor(member, { validator }).decrypt(content)), "hello");
});

t.test("calls at one time share a key, never an IV, and every size comes back", async (t) => {
  const world = nacWorld(t);
  await world.manager([alice]);
  const [encryptor, reader] = [await world.encryptor(), world.decryptor(alice)];
  const plaintexts = Array.from({ length: 600 }, (_, size) => crypto.randomBytes(size));
  const contents = await Promise.all(plaintexts.map((plaintext) => encryptor.encrypt(plaintext)));
  t.equal(new Set(contents.map(({ keyLocator }) => keyLocator.id)).size, 1);
  t.equal(new Set(contents.map(({ iv }) => toHex(iv))).size, 600);
  const read = await Promise.all(contents.map(({ wire }) => reader.decrypt(wire)));
  t.equal(read.map(toHex).join(), plaintexts.map(toHex).join());
});

t.test("it encrypts before the KEK has come, and publishes every key when it does", async (t) => {
  const [world, store] = [nacWorld(t), new MemoryNacStore()];
  const encryptor = await world.encryptor({ store });
  const first = await encryptor.encrypt("first");
  const name = await encryptor.regenerateCk();
  const second = await encryptor.encrypt("second");
  t.ok(name.equals(second.keyLocator) && !name.equals(first.keyLocator));
  t.same([encryptor.pendingKeys, encryptor.kekName], [2, undefined]);

  await world.clock.advance(2 * SECOND);
  t.same([world.asked.length, codes(world.errors)], [3, ["KEK_RETRIEVAL_FAILURE"]]);
  await world.clock.advance(MINUTE + 2 * SECOND);
  t.same([world.asked.length, world.errors.length], [6, 2], "each round is reported");

  const manager = await world.manager([alice]);
  await world.clock.advance(MINUTE - SECOND);
  const reader = world.decryptor(alice);
  const reading = Promise.all([first, second].map((content) => reader.decrypt(content)));
  await world.clock.advance(SECOND);
  t.same((await reading).map(text), ["first", "second"], "Interests that came early were held");
  t.same([encryptor.pendingKeys, String(encryptor.kekName)], [0, String(await manager.kekName())]);
  t.same(await store.keys("pending-"), [], "no key stays in the clear");
});

t.test("a KEK that is forged, misnamed or unusable is reported, and nothing goes under it", async (t) => {
  const weak = crypto.generateKeyPairSync("rsa", { modulusLength: 1024 }).publicKey;
  const cases = [
    ["KEK_NOT_TRUSTED", plainKek({}, (await makeParty("/owner")).signer)],
    ["KEK_NOT_TRUSTED", plainKek({}, producer.signer)],
    ["KEK_NOT_TRUSTED", plainKek({}, digestSigner())],
    ["KEK_INVALID_NAME", plainKek({ name: `${ACCESS}/KEK` })],
    ["KEK_INVALID_NAME", plainKek({ name: `${ACCESS}/KEK/x/KEK/k` })],
    ["KEK_MALFORMED", plainKek({ contentType: 0 })],
    ["KEK_MALFORMED", plainKek({ content: "garbage" })],
    ["KEK_MALFORMED", plainKek({ content: owner.key.publicKey.spki })],
    ["KEK_MALFORMED", plainKek({ content: weak.export({ format: "der", type: "spki" }) })],
  ];
  for (const [code, kek] of cases) {
    const [world, store, packets] = [nacWorld(t), new MemoryNacStore(), [await kek]];
    await world.repository("/owner", packets);
    const encryptor = await world.encryptor({ store });
    await encryptor.encrypt("secret");
    await t.rejects(encryptor.refreshKek(), { name: "NacError", code });
    t.same([world.errors.at(-1).code, await store.keys("ck-"), encryptor.kekName], [code, [], undefined]);
    packets[0] = await plainKek();
    await encryptor.refreshKek();
    t.equal((await store.keys("ck-")).length, 1);
  }
});

t.test("after a removal the key changes within the freshness period, and not without one", async (t) => {
  const world = nacWorld(t);
  const manager = await world.manager([alice, bob]);
  const encryptor = await world.encryptor();
  await encryptor.refreshKek();
  const before = await encryptor.encrypt("before");
  await world.clock.advance(3 * HOUR);
  t.ok((await encryptor.encrypt("same")).keyLocator.equals(before.keyLocator));
  const removed = world.decryptor(bob);
  t.equal(text(await removed.decrypt(before)), "before");

  await manager.removeMember(bob.keyName);
  await world.clock.advance(HOUR);
  const after = await encryptor.encrypt("after");
  await t.rejects(world.drive(removed.decrypt(after)), NOT_A_MEMBER);
  const remaining = world.decryptor(alice);
  t.same([text(await remaining.decrypt(before)), text(await remaining.decrypt(after))], ["before", "after"]);
  t.same(world.errors, []);
});

t.test("refreshKek takes effect at once, though a cache has the old KEK", async (t) => {
  const world = nacWorld(t);
  const manager = await world.manager([alice, bob]);
  const inner = world.face();
  const cached = await inner.express(Interest.create({ name: `${ACCESS}/KEK`, canBePrefix: true }));
  const face = { ...inner, express: async (interest) => (interest.matches(cached) ? cached : inner.express(interest)) };
  const encryptor = await world.encryptor({ face });
  await encryptor.refreshKek();
  await encryptor.encrypt("before");
  await manager.removeMember(bob.keyName);

  const [, during] = await Promise.all([encryptor.refreshKek(), encryptor.encrypt("during")]);
  const newcomer = await world.encryptor({ face, ckPrefix: "/producer/new" });
  for (const content of [during, await encryptor.encrypt("after"), await newcomer.encrypt("new")]) {
    t.ok((await fetchCk(world, content)).name.slice(-5).equals(await manager.kekName()));
  }
});

t.test("an answer that was on its way during refreshKek is not used for later content", async (t) => {
  const world = nacWorld(t);
  const manager = await world.manager([alice, bob]);
  const inner = world.face();
  let deliver;
  const express = async (interest) => {
    const data = await inner.express(interest);
    if (!deliver && String(interest.name).includes("CURRENT")) await new Promise((resolve) => (deliver = resolve));
    return data;
  };
  const encryptor = await world.encryptor({ face: { ...inner, express } });
  await encryptor.encrypt("before");
  await until(() => deliver);
  await manager.removeMember(bob.keyName);
  const refreshing = encryptor.refreshKek();
  const after = await encryptor.encrypt("after");
  deliver();
  await refreshing;
  t.ok((await fetchCk(world, after)).name.slice(-5).equals(await manager.kekName()));
});

t.test("a confirmation counts only if both it and the KEK in it are the owner's", async (t) => {
  const live = await plainKek({ name: `${ACCESS}/KEK/live-1` });
  const cases = [
    ["KEK_NOT_TRUSTED", live.wire, producer],
    ["KEK_NOT_TRUSTED", (await plainKek({}, producer.signer)).wire, owner],
    ["KEK_INVALID_NAME", (await plainKek({ name: "/owner/NAC/other/KEK/k" })).wire, owner],
    ["KEK_MALFORMED", "garbage", owner],
  ];
  for (const [code, content, party] of cases) {
    const world = nacWorld(t);
    await world.repository(`${ACCESS}/KEK`, [live]);
    await world.face().serve(`${ACCESS}/CURRENT-KEK`, ({ name }) => party.data(name, content));
    await t.rejects((await world.encryptor()).refreshKek(), { code });
  }
});

t.test("while the manager is away, content after the freshness period waits for the next KEK", async (t) => {
  const [world, store] = [nacWorld(t), new MemoryNacStore()];
  const manager = await world.manager([alice, bob], { store });
  const encryptor = await world.encryptor();
  await encryptor.refreshKek();
  const before = await encryptor.encrypt("before");
  const removed = world.decryptor(bob);
  await removed.decrypt(before);
  await manager.removeMember(bob.keyName);
  await manager.close();

  await world.clock.advance(HOUR - 1);
  t.ok((await encryptor.encrypt("still")).keyLocator.equals(before.keyLocator));
  await world.clock.advance(1);
  const after = await encryptor.encrypt("after");
  t.same([encryptor.pendingKeys, encryptor.kekName], [1, undefined]);
  await world.manager([], { store });
  await world.drive(encryptor.refreshKek());
  t.equal(text(await world.decryptor(alice).decrypt(after)), "after");
  await t.rejects(world.drive(removed.decrypt(after)), NOT_A_MEMBER);
});

t.test("a jump of the clock ends the lease, and the KEK is asked for at once", async (t) => {
  for (const jump of [2 * HOUR, -2 * HOUR]) {
    const world = nacWorld(t);
    await world.repository("/owner", [await plainKek()]);
    const encryptor = await world.encryptor({ validator: { async validate() {} } });
    await encryptor.refreshKek();
    const before = await encryptor.encrypt("before");
    world.clock.time += jump;
    const after = await encryptor.encrypt("after");
    t.notOk(after.keyLocator.equals(before.keyLocator));
    await t.resolves(fetchCk(world, after));
  }
});

t.test("a repository stands in for the manager only if confirmation is turned off", async (t) => {
  const world = nacWorld(t);
  const packets = [];
  for await (const data of (await world.manager([alice], { face: undefined })).packets()) packets.push(data);
  await world.repository("/owner", packets);
  const strict = await world.encryptor({ ckPrefix: "/producer/strict" });
  await t.rejects(world.drive(strict.refreshKek()), { code: "KEK_RETRIEVAL_TIMEOUT" });
  const content = await (await world.encryptor({ confirmKek: false })).encrypt("hello");
  t.equal(text(await world.decryptor(alice).decrypt(content)), "hello");
});

t.test("published and pending keys are served after a restart, under the new signer", async (t) => {
  const [world, store, managerStore] = [nacWorld(t), new MemoryNacStore(), new MemoryNacStore()];
  const manager = await world.manager([alice], { store: managerStore });
  const first = await world.encryptor({ store, signer: digestSigner(), closeTimeout: 0 });
  await first.refreshKek();
  const published = await first.encrypt("published");
  await manager.close();
  await t.rejects(world.drive(first.refreshKek()), { code: "KEK_RETRIEVAL_FAILURE" });
  const pending = await first.encrypt("pending");
  await first.close();

  await world.manager([bob], { dataset: "/other" });
  const other = await world.encryptor({ store, accessPrefix: "/owner/NAC/other" });
  await other.refreshKek();
  t.equal((await store.keys("pending-")).length, 1, "an encryptor for another dataset leaves the pending key alone");
  await other.close();

  await world.manager([], { store: managerStore });
  await world.encryptor({ store });
  const reader = world.decryptor(alice);
  t.same([text(await reader.decrypt(published)), text(await reader.decrypt(pending))], ["published", "pending"]);
});

t.test("nothing is encrypted under a key that could not be stored", async (t) => {
  const [world, store] = [nacWorld(t), faultyStore()];
  await world.manager([alice]);
  const encryptor = await world.encryptor({ store });
  store.failing.add = true;
  await t.rejects(encryptor.encrypt("lost"), { code: "STORE_IO", message: /the disk is full/ });
  await encryptor.refreshKek();
  await t.rejects(encryptor.encrypt("lost"), { code: "STORE_IO" });
  store.failing.add = false;
  t.equal(text(await world.decryptor(alice).decrypt(await encryptor.encrypt("kept"))), "kept");
});

t.test("a failure at any step of publishing loses no key", async (t) => {
  for (const method of ["get", "add", "delete"]) {
    const [world, store] = [nacWorld(t), faultyStore()];
    const encryptor = await world.encryptor({ store });
    const content = await encryptor.encrypt(method);
    await world.manager([alice]);
    store.failing[method] = true;
    await t.rejects(world.drive(encryptor.refreshKek()), { code: "STORE_IO" });
    await encryptor.close();
    store.failing[method] = false;
    await (await world.encryptor({ store })).refreshKek();
    t.equal(text(await world.decryptor(alice).decrypt(content)), method);
    t.same(await store.keys("pending-"), []);
  }
});

t.test("a damaged pending key is reported without its secret, is kept, and holds back no other", async (t) => {
  const [world, store] = [nacWorld(t), new MemoryNacStore()];
  const encryptor = await world.encryptor({ store });
  await encryptor.encrypt("damaged");
  const [key] = await store.keys("pending-");
  const record = await store.get(key);
  await store.delete(key);
  await store.add(key, record.replace('"secret": "', '"secret": '));
  await encryptor.regenerateCk();
  const content = await encryptor.encrypt("whole");
  await world.manager([alice]);
  const error = await world.drive(encryptor.refreshKek()).catch((refusal) => refusal);
  t.match(error, { code: "STORE_DAMAGED", message: key });
  t.notOk(error.cause || error.message.includes(JSON.parse(record).secret.slice(0, 6)));
  t.same(await store.keys("pending-"), [key]);
  t.equal(text(await world.decryptor(alice).decrypt(content)), "whole");
});

t.test("Interests for no key go unanswered, and a signer's failure is reported and not remembered", async (t) => {
  const world = nacWorld(t);
  await world.repository("/owner", [await plainKek()]);
  let broken = true;
  const sign = (input) => (broken ? Promise.reject(new Error("locked")) : producer.signer.sign(input));
  const encryptor = await world.encryptor({ signer: { ...producer.signer, sign } });
  await encryptor.refreshKek();
  const content = await encryptor.encrypt("hello");
  for (const keyLocator of ["/producer/CK", "/producer/CK/unknown", content.keyLocator]) {
    await t.rejects(world.drive(fetchCk(world, { keyLocator })), { code: "TIMEOUT" });
  }
  t.same(codes(world.errors), ["SIGNING_FAILED"]);
  broken = false;
  t.ok(EncryptedContent.decode((await fetchCk(world, content)).content));
});

t.test("a listener that throws does not stop the retries", async (t) => {
  const world = nacWorld(t);
  await world.encryptor({ onError: () => Promise.reject(new Error("broken listener")) });
  await world.clock.advance(MINUTE + 4 * SECOND);
  t.equal(world.asked.length, 6);
});

t.test("cancelling and closing end the wait, and closing leaves no timer or prefix", async (t) => {
  const world = nacWorld(t);
  const encryptor = await world.encryptor({ closeTimeout: 0 });
  const content = await encryptor.encrypt("hello");
  const controller = new AbortController();
  const [cancelled, waiting] = [encryptor.refreshKek(controller), encryptor.refreshKek()];
  controller.abort();
  await t.rejects(cancelled, { code: "ABORTED" });
  await Promise.all([t.rejects(waiting, { code: "CLOSED" }), encryptor.close()]);
  await settle();
  t.same([world.clock.pendingTimers, world.errors], [0, []]);
  await t.rejects(encryptor.encrypt("late"), { code: "CLOSED" });
  await t.rejects(fetchCk(world, content), { code: "NACK" });
});

t.test("bad options and bad plaintext are refused", async (t) => {
  const world = nacWorld(t);
  for (const option of ["store", "signer", "validator", "face", "accessPrefix", "ckPrefix"]) {
    await t.rejects(world.encryptor({ [option]: undefined }), { code: "INVALID_ARGUMENT" }, option);
  }
  t.equal(world.clock.pendingTimers, 0);
  const encryptor = await world.encryptor();
  await t.rejects(encryptor.encrypt(42), { code: "INVALID_ARGUMENT" });
  await t.rejects(encryptor.encrypt(new Uint8Array(8 * 1024 * 1024)), { code: "LIMIT_EXCEEDED" });
});
