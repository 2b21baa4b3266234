// What an encryptor owes when it closes, and what the next one on its store knows.
import { MemoryNacStore } from "@x/nac-core";
import { Data, Interest } from "@x/packet";
import t from "tap";
import { HOUR, MINUTE, SECOND, settle } from "../../../tools/testing/clock.js";
import { ACCESS, alice, bob, carol, faultyStore, nacWorld, owner, text, until } from "../../../tools/testing/nac.js";

/** From the time when a manager of another library ran the dataset. It is never confirmed. */
const oldKek = await Data.sign(
  { name: `${ACCESS}/KEK/old`, contentType: 2, freshnessPeriod: HOUR, content: carol.key.publicKey.spki },
  owner.signer,
);

function replaying(world) {
  const face = world.face();
  return {
    ...face,
    express: async (interest, options) => (interest.matches(oldKek) ? oldKek : face.express(interest, options)),
  };
}

async function kekAfterRestart(world, options) {
  const encryptor = await world.encryptor({ face: replaying(world), ...options });
  await encryptor.refreshKek();
  const name = String(encryptor.kekName);
  await encryptor.close();
  return name;
}

t.test('with confirmKek "always", a new store takes no replayed KEK', async (t) => {
  const world = nacWorld(t);
  const manager = await world.manager([alice]);
  t.equal(await kekAfterRestart(world, { confirmKek: "always" }), String(await manager.kekName()));
  await manager.close();
  const encryptor = await world.encryptor({ face: replaying(world), confirmKek: "always" });
  await t.rejects(world.drive(encryptor.refreshKek()), { code: "KEK_RETRIEVAL_FAILURE", message: "CURRENT-KEK" });
  t.equal(encryptor.kekName, undefined);
});

t.test("a store remembers for each dataset that its manager confirms, unless confirmation is turned off", async (t) => {
  const [world, store] = [nacWorld(t), new MemoryNacStore()];
  const manager = await world.manager([alice]);
  await world.manager([], { dataset: "/other" });
  await kekAfterRestart(world, { store, accessPrefix: "/owner/NAC/other" });
  t.equal(await kekAfterRestart(world, { store }), String(oldKek.name), "it has seen no confirmation yet");
  await kekAfterRestart(world, { store, face: world.face() });
  t.equal(await kekAfterRestart(world, { store }), String(await manager.kekName()));
  t.equal(await kekAfterRestart(world, { store, ckPrefix: "/producer/b" }), String(await manager.kekName()));
  t.equal(await kekAfterRestart(world, { store, confirmKek: false }), String(oldKek.name));
});

t.test("a store that cannot remember it is reported, and is tried again", async (t) => {
  const [world, store] = [nacWorld(t), faultyStore()];
  const manager = await world.manager([alice]);
  store.failing.add = true;
  const encryptor = await world.encryptor({ store });
  await encryptor.refreshKek();
  t.match(world.errors[0], { code: "STORE_IO", message: "confirm-" });
  store.failing.add = false;
  await encryptor.refreshKek();
  await encryptor.close();
  t.equal(await kekAfterRestart(world, { store }), String(await manager.kekName()));
});

t.test("a short job publishes its key as it closes, so a later member without history cannot read", async (t) => {
  const [world, store] = [nacWorld(t), new MemoryNacStore()];
  const manager = await world.manager([alice]);
  const inner = world.face();
  const gate = {};
  const held = new Promise((resolve) => (gate.resolve = resolve));
  const face = { ...inner, express: (interest, options) => held.then(() => inner.express(interest, options)) };
  const job = await world.encryptor({ store, face, closeTimeout: MINUTE });
  const [encrypting, closing] = [job.encrypt("earlier"), job.close()];
  await settle();
  t.equal(job.pendingKeys, 1);
  await t.rejects(job.encrypt("late"), { code: "CLOSED" });
  gate.resolve();
  await closing;
  t.same([job.pendingKeys, await store.keys("pending-"), world.clock.pendingTimers], [0, [], 0]);

  await manager.addMember(bob.certificate, { history: false });
  await (await world.encryptor({ store })).refreshKek();
  t.equal(text(await world.decryptor(alice).decrypt(await encrypting)), "earlier");
  await t.rejects(world.drive(world.decryptor(bob).decrypt(await encrypting)), { code: "KDK_RETRIEVAL_TIMEOUT" });
});

t.test("closing asks again when the manager has come back since the last round", async (t) => {
  const world = nacWorld(t);
  const encryptor = await world.encryptor({ closeTimeout: MINUTE });
  await encryptor.encrypt("while it was away");
  await world.clock.advance(10 * SECOND);
  await world.manager();
  await encryptor.close();
  t.equal(encryptor.pendingKeys, 0);
});

t.test("closing gives up after closeTimeout, and keeps the key for the next encryptor", async (t) => {
  const [world, store] = [nacWorld(t), new MemoryNacStore()];
  const silent = { ...world.face(), express: () => new Promise(() => undefined) };
  const encryptor = await world.encryptor({ store, face: silent, closeTimeout: MINUTE });
  const content = await encryptor.encrypt("kept");
  let closed = false;
  const closing = encryptor.close().then(() => (closed = true));
  await world.clock.advance(MINUTE - 1);
  t.equal(closed, false);
  await world.clock.advance(1);
  await closing;
  t.same([encryptor.pendingKeys, world.clock.pendingTimers], [1, 0]);

  const stopped = await world.encryptor({ store, face: silent, closeTimeout: 1 });
  await t.resolves(stopped.close(), "a clock that stands still does not hang it");
  await world.manager([alice]);
  await world.encryptor({ store });
  t.equal(text(await world.decryptor(alice).decrypt(content)), "kept");
});

t.test("Interests that come faster than the store answers are dropped beyond 16 MiB", async (t) => {
  const [world, store] = [nacWorld(t), new MemoryNacStore()];
  let handler;
  const face = { ...world.face(), serve: async (_, given) => ((handler = given), { async close() {} }) };
  await world.encryptor({ store, face });
  const reads = [];
  store.get = () => new Promise((resolve) => reads.push(resolve));
  const interest = Interest.create({ name: `/producer/CK/${"x".repeat(62 * 1024 - 100)}` });
  const answers = Array.from({ length: 400 }, () => handler(interest));
  await until(() => reads.length > 0);
  t.equal(reads.length, 256, "each weighs just under 64 KiB");
  for (const resolve of reads) resolve();
  await Promise.all(answers);
  void handler(interest);
  t.equal(reads.length, 257, "and there is room again afterwards");
});

t.test("a misspelt option or value is refused", async (t) => {
  const world = nacWorld(t);
  await t.rejects(world.encryptor({ confirmKEK: "always" }), { code: "INVALID_ARGUMENT", message: "mean confirmKek" });
  await t.rejects(world.encryptor({ confirmKek: "Always" }), { code: "INVALID_ARGUMENT", message: '"always"' });
  await t.rejects(world.encryptor({ closeTimeout: -1 }), { code: "INVALID_ARGUMENT" });
  await t.resolves(world.encryptor({ logger: console, owner: "/owner" }));
});
