import { getEventListeners } from "node:events";
import crypto from "node:crypto";
import { inspect } from "node:util";
import { fromHex, toHex } from "@x/base";
import { EncryptedContent } from "@x/nac-core";
import { Decryptor } from "@x/nac-decryptor";
import { Data, SafeBag, digestSigner } from "@x/packet";
import t from "tap";
import { T0, settle } from "../../../tools/testing/clock.js";
import { ACCESS, RSA, alice, bob, nacWorld, owner, producer, text, until } from "../../../tools/testing/nac.js";
import { flipped, makeParty, memoryKeyChain } from "../../../tools/testing/pki.js";
import { readVectors } from "../../../tools/testing/scratch.js";

// Packets are made here from the specification, so that no fault of the encryptor's or the manager's can cancel out.
const kek = await makeParty(ACCESS, undefined, RSA);
const CK = "/producer/CK/1";
const KDK = `${ACCESS}/KDK/k/ENCRYPTED-BY${alice.keyName}`;
const secret = crypto.randomBytes(32);

function encrypt(plaintext, { key = secret, keyLocator = CK } = {}) {
  const iv = Buffer.alloc(16, 7);
  const cipher = crypto.createCipheriv(`aes-${key.length * 8}-cbc`, key, iv);
  const payload = Buffer.concat([cipher.update(plaintext), cipher.final()]);
  return EncryptedContent.create({ payload, iv, keyLocator });
}

async function ckPacket({ key = secret, ck = CK, name = `${ck}/ENCRYPTED-BY${ACCESS}/KEK/k`, ...rest } = {}) {
  const { signer = producer.signer, payload = await kek.key.publicKey.encrypt(key) } = rest;
  return Data.sign({ name, content: rest.content ?? EncryptedContent.create({ payload }).wire }, signer);
}

async function kdkPacket({ pair = kek, member = alice, signer = owner.signer, content } = {}) {
  const password = Uint8Array.of(0xff, 1, 0x80);
  const bag = await SafeBag.seal(pair.certificate, pair.key, password, { rounds: 1 });
  const payloadKey = await member.key.publicKey.encrypt(password);
  content ??= EncryptedContent.create({ payload: bag.wire, payloadKey }).wire;
  return Data.sign({ name: KDK, content }, signer);
}

const [goodCk, goodKdk] = [await ckPacket(), await kdkPacket()];
const hello = encrypt("hello");

async function setUp(t, packets = [goodCk, goodKdk], options = undefined) {
  const world = nacWorld(t);
  await world.repository("/", packets);
  return { ...world, packets, reader: world.decryptor(alice, options) };
}

t.test("content from the C++ library is read", async (t) => {
  for (const { id, input, expect } of readVectors("nac.decrypt")) {
    const world = nacWorld(t);
    const packets = input.packets.map((wire) => Data.decode(fromHex(wire)));
    await world.repository("/", packets);
    const bag = SafeBag.decode(fromHex(input.safeBag));
    const member = { keyName: bag.certificate.keyName, key: await bag.open(input.password) };
    const reading = world.decryptor(member, { validator: { async validate() {} } }).decrypt(fromHex(input.content));
    if (expect.error) await t.rejects(world.drive(reading), { code: /_RETRIEVAL_TIMEOUT$/ }, id);
    else t.equal(toHex(await reading), expect.output.plaintext, id);
  }
});

t.test("a 128-bit content key, as NDNts makes them, is read", async (t) => {
  const key = secret.subarray(0, 16);
  const { reader } = await setUp(t, [await ckPacket({ key }), goodKdk]);
  t.equal(text(await reader.decrypt(encrypt("hello", { key }))), "hello");
});

t.test("concurrent calls share one fetch of each key, and later calls need none", async (t) => {
  const other = encrypt("other", { keyLocator: "/producer/CK/2" });
  const { reader, asked } = await setUp(t, [goodCk, await ckPacket({ ck: "/producer/CK/2" }), goodKdk]);
  const contents = Array.from({ length: 50 }, (_, index) => (index % 2 ? other : hello));
  const read = await Promise.all(contents.map((content) => reader.decrypt(content.wire)));
  t.same(read.map(text), Array(25).fill(["hello", "other"]).flat());
  t.equal(text(await reader.decrypt(hello)), "hello");
  t.same(
    asked.map(({ name, canBePrefix, mustBeFresh }) => [String(name), canBePrefix, mustBeFresh]),
    [
      [CK, true, false],
      ["/producer/CK/2", true, false],
      [KDK, false, true],
    ],
  );
});

t.test("the cache keeps the keys used last, and no more than it may", async (t) => {
  const names = ["a", "b", "c"].map((id) => `/producer/CK/${id}`);
  const packets = [goodKdk, ...(await Promise.all(names.map((ck) => ckPacket({ ck }))))];
  const { reader, askedFor } = await setUp(t, packets, { maxCachedKeys: 2 });
  for (const index of [0, 1, 0, 2, 0, 1]) await reader.decrypt(encrypt("x", { keyLocator: names[index] }));
  t.same(reader.cacheSizes, { ck: 2, kdk: 1 });
  t.same(
    askedFor("/CK/").map(({ name }) => String(name.at(-1))),
    ["a", "b", "c", "b"],
  );
});

t.test("a cached key does not depend on the buffer that named it", async (t) => {
  const { reader, drive } = await setUp(t);
  const wire = hello.wire.slice();
  await reader.decrypt(wire);
  wire[wire.length - 1] = "2".charCodeAt(0);
  await t.rejects(drive(reader.decrypt(wire)), { code: "CK_RETRIEVAL_TIMEOUT" }, "/CK/2 is not taken for /CK/1");
});

t.test("a bad key packet gives a typed error, and is not remembered", async (t) => {
  const forger = await makeParty("/owner");
  const unrelated = await makeParty("/owner/NAC/other", undefined, { key: kek.key });
  const noPassword = EncryptedContent.create({ payload: new Uint8Array(3) }).wire;
  const cases = [
    ["CK_NOT_TRUSTED", ckPacket({ signer: digestSigner() })],
    ["CK_NOT_TRUSTED", ckPacket({ signer: owner.signer })],
    ["CK_INVALID_NAME", ckPacket({ name: CK })],
    ["CK_INVALID_NAME", ckPacket({ name: `${CK}/SIGNED-BY${ACCESS}/KEK/k` })],
    ["CK_INVALID_NAME", ckPacket({ name: `${CK}/ENCRYPTED-BY${ACCESS}/KDK/k` })],
    ["CK_MALFORMED", ckPacket({ content: "garbage" })],
    ["DECRYPTION_FAILED", ckPacket({ payload: new Uint8Array(256) })],
    ["DECRYPTION_FAILED", ckPacket({ key: new Uint8Array(5) })],
    ["KDK_NOT_TRUSTED", kdkPacket({ signer: forger.signer })],
    ["KDK_MALFORMED", kdkPacket({ content: "garbage" })],
    ["KDK_MALFORMED", kdkPacket({ content: noPassword })],
    ["KDK_MALFORMED", kdkPacket({ pair: unrelated })],
    ["KDK_DECRYPTION_FAILURE", kdkPacket({ member: bob })],
  ];
  for (const [code, bad] of cases) {
    const { reader, packets } = await setUp(t, [await bad, goodCk, goodKdk]);
    await t.rejects(reader.decrypt(hello), { name: "NacError", code });
    packets.shift();
    t.equal(text(await reader.decrypt(hello)), "hello", `after ${code}`);
  }
});

t.test("a packet that does not answer the Interest is refused, whatever the face lets through", async (t) => {
  const { decryptor } = nacWorld(t);
  const face = { express: async () => goodCk };
  await t.rejects(decryptor(alice, { face }).decrypt(hello), { code: "KDK_INVALID_NAME" });
  const other = encrypt("x", { keyLocator: "/producer/CK/2" });
  await t.rejects(decryptor(alice, { face }).decrypt(other), { code: "CK_INVALID_NAME" });
});

t.test("a validator that answers false has refused", async (t) => {
  const { reader } = await setUp(t, undefined, { validator: { validate: async () => false } });
  await t.rejects(reader.decrypt(hello), { code: "CK_NOT_TRUSTED" });
});

t.test("a key is tried three times, a second apart after a Nack, and again by the next call", async (t) => {
  const { decryptor, drive, repository, clock, asked } = nacWorld(t);
  const reader = decryptor(alice);
  await t.rejects(drive(reader.decrypt(hello)), { code: "CK_RETRIEVAL_FAILURE", cause: { code: "NACK" } });
  t.same([asked.length, clock.now() - T0], [3, 2000]);
  t.equal(new Set(asked.map(({ nonce }) => toHex(nonce))).size, 3);

  await repository("/producer", [goodCk]);
  await t.rejects(drive(reader.decrypt(hello)), { code: "KDK_RETRIEVAL_FAILURE" });
  const kdks = [];
  await repository("/owner", kdks);
  const start = clock.now();
  await t.rejects(drive(reader.decrypt(hello)), { code: "KDK_RETRIEVAL_TIMEOUT", message: /not a member's/ });
  t.equal(clock.now() - start, 12_000);
  kdks.push(goodKdk);
  t.equal(text(await reader.decrypt(hello)), "hello");
  t.equal(clock.pendingTimers, 0);
});

t.test("every kind of damage to a ciphertext gives the same error", async (t) => {
  const { reader } = await setUp(t);
  const long = encrypt("more than one block of text");
  const damaged = [
    { payload: flipped(long.payload, 15) },
    { payload: long.payload.subarray(1) },
    { payload: long.payload.subarray(0, 16) },
    { payload: new Uint8Array() },
    { iv: long.iv.subarray(1) },
  ];
  const errors = [];
  for (const part of damaged)
    await reader.decrypt(EncryptedContent.create({ ...long, ...part })).catch((e) => errors.push(e));
  const expected = ["DECRYPTION_FAILED", errors[0].message, undefined];
  t.strictSame(
    errors.map(({ code, message, cause }) => [code, message, cause]),
    damaged.map(() => expected),
  );
  t.equal(text(await reader.decrypt(long)), "more than one block of text");
});

t.test("content that names no content key is refused without a fetch", async (t) => {
  const { reader, asked } = await setUp(t);
  const changed = (fields) => reader.decrypt(EncryptedContent.create({ ...hello, ...fields }));
  await t.rejects(changed({ keyLocator: undefined }), { code: "MISSING_REQUIRED_KEY_LOCATOR" });
  await t.rejects(changed({ keyLocator: "/" }), { code: "CK_INVALID_NAME" });
  await t.rejects(changed({ iv: undefined }), { code: "MALFORMED_CONTENT" });
  await t.rejects(reader.decrypt(Uint8Array.of(1, 2, 3)), { code: "MALFORMED_CONTENT" });
  t.same(asked, []);
});

t.test("decryptData refuses a changed packet that AES-CBC alone would not notice", async (t) => {
  const { reader } = await setUp(t);
  const data = await producer.data("/producer/note", hello.wire);
  t.equal(text(await reader.decryptData(data)), "hello");
  const changed = Data.decode(flipped(data.wire, Buffer.from(data.wire).indexOf(hello.iv)));
  t.equal(text(await reader.decrypt(changed.content)), "iello");
  await t.rejects(reader.decryptData(changed), { code: "INVALID_SIGNATURE" });
});

t.test("cancelling ends one call, and the fetch only with the last", async (t) => {
  const { reader, packets, clock, asked } = await setUp(t, []);
  const [first, second] = [new AbortController(), new AbortController()];
  const calls = [first, second].map(({ signal }) => reader.decrypt(hello, { signal }));
  first.abort();
  await t.rejects(calls[0], { code: "ABORTED" });
  t.equal(clock.pendingTimers, 1);
  second.abort();
  await t.rejects(calls[1], { code: "ABORTED" });
  await settle();
  t.same([clock.pendingTimers, asked.length], [0, 1]);
  packets.push(goodCk, goodKdk);
  t.equal(text(await reader.decrypt(hello)), "hello");
  await t.rejects(reader.decrypt(hello, first), { code: "ABORTED" });
});

t.test("closing rejects the calls that wait, and leaves no timer", async (t) => {
  const { decryptor, repository, clock, askedFor } = nacWorld(t);
  await repository("/producer", [goodCk]);
  const reader = decryptor(alice);
  const call = reader.decrypt(hello);
  await until(() => askedFor("/KDK/").length > 0);
  await reader.close();
  await t.rejects(call, { code: "CLOSED" });
  await t.rejects(reader.decrypt(hello), { code: "CLOSED" });
  await settle();
  t.equal(clock.pendingTimers, 0);
});

t.test("the number of keys on their way is bounded", async (t) => {
  const { decryptor } = nacWorld(t);
  const reader = decryptor(alice, { face: { express: () => new Promise(() => undefined) } });
  const read = (id) => reader.decrypt(EncryptedContent.create({ ...hello, keyLocator: `/producer/CK/${id}` }));
  const waiting = Promise.allSettled(Array.from({ length: 1024 }, (_, id) => read(id)));
  await t.rejects(read("one-more"), { code: "LIMIT_EXCEEDED" });
  await reader.close();
  t.same([...new Set((await waiting).map(({ reason }) => reason.code))], ["CLOSED"]);
});

t.test("a TPM's key handle serves as the member's key, until the key is deleted", async (t) => {
  const { tpm } = await memoryKeyChain();
  await tpm.importKey(alice.keyName, alice.key);
  const member = { keyName: alice.keyName, key: await tpm.key(alice.keyName) };
  const { decryptor } = await setUp(t);
  const reader = decryptor(member);
  t.equal(text(await reader.decrypt(hello)), "hello");
  t.equal(inspect(reader, { showHidden: true, depth: 9 }).includes("Uint8Array"), false);
  await tpm.deleteKey(alice.keyName);
  await t.rejects(decryptor(member).decrypt(hello), { code: "TPM_KEY_NOT_FOUND" });
});

t.test("bad options are refused at the start", async (t) => {
  const { decryptor } = nacWorld(t);
  t.throws(() => decryptor(owner), { code: "UNSUPPORTED_MEMBER_KEY" });
  t.throws(() => new Decryptor(), { code: "INVALID_ARGUMENT" });
  const bad = [
    { validator: undefined },
    { face: {} },
    { keyName: "/alice" },
    { maxCachedKeys: 0 },
    { interestLifetime: NaN },
  ];
  for (const options of bad) t.throws(() => decryptor(alice, options), { code: "INVALID_ARGUMENT" });
});

t.test("after a refused content key, the next call asks past the stale copy in a cache", async (t) => {
  const stale = {
    CK_NOT_TRUSTED: await ckPacket({ signer: bob.signer }),
    CK_INVALID_NAME: await ckPacket({ name: `${CK}/other` }),
    CK_MALFORMED: await ckPacket({ content: Uint8Array.of(1) }),
  };
  for (const [code, cached] of Object.entries(stale)) {
    const world = nacWorld(t);
    await world.repository(ACCESS, [goodKdk]);
    await world.face().serve(CK, ({ mustBeFresh }) => (mustBeFresh ? goodCk : cached));
    const reader = world.decryptor(alice);
    await t.rejects(reader.decrypt(hello), { code });
    t.equal(text(await reader.decrypt(hello)), "hello", code);
  }
});

t.test("closing ends every call that waits for the validator or the member's key, and their fetches", async (t) => {
  const world = nacWorld(t);
  await world.repository("/", [goodCk, goodKdk]);
  const [signals, never] = [[], new Promise(() => undefined)];
  const validating = world.decryptor(alice, {
    validator: { validate: (_, { signal }) => (signals.push(signal), never) },
  });
  let unwrapping = false;
  const slowKey = world.decryptor({ keyName: alice.keyName, key: { decrypt: () => ((unwrapping = true), never) } });
  const data = await producer.data("/producer/1", hello.wire);
  const controller = new AbortController();
  const cancelled = validating.decryptData(data, controller);
  controller.abort();
  await t.rejects(cancelled, { code: "ABORTED" });

  const shared = new AbortController();
  const calls = Array.from({ length: 20 }, () => validating.decryptData(data, shared));
  t.equal(getEventListeners(shared.signal, "abort").length, 1, "Node warns from the eleventh listener on");
  calls.push(validating.decrypt(hello), slowKey.decryptData(data));
  const outcomes = Promise.allSettled(calls);
  await until(() => signals.length === 22 && unwrapping);
  await Promise.all([validating.close(), slowKey.close()]);
  t.same([...new Set((await outcomes).map(({ reason }) => reason.code))], ["CLOSED"]);
  t.ok(signals.every(({ aborted }) => aborted));
});

t.test("keys with long names fill the cache sooner, and a name too long to ask for is refused", async (t) => {
  const world = nacWorld(t);
  const names = Array.from({ length: 20 }, (_, index) => `/producer/CK/${"x".repeat(8000)}${1000 + index}`);
  await world.repository("/", [goodKdk, ...(await Promise.all(names.map((ck) => ckPacket({ ck }))))]);
  const reader = world.decryptor(alice, { maxCachedKeys: 20 });
  for (const keyLocator of names) t.equal(text(await reader.decrypt(encrypt("hello", { keyLocator }))), "hello");
  t.ok(reader.cacheSizes.ck > 0 && reader.cacheSizes.ck < 10);
  const keyLocator = `/producer/CK/${"x".repeat(9000)}`;
  await t.rejects(reader.decrypt(encrypt("hello", { keyLocator })), { code: "LIMIT_EXCEEDED" });
});

t.test("a misspelt option is refused, and an unrelated one is not", async (t) => {
  const world = nacWorld(t);
  t.throws(() => world.decryptor(alice, { maxCacheKeys: 1 }), {
    code: "INVALID_ARGUMENT",
    message: "mean maxCachedKeys",
  });
  t.doesNotThrow(() => world.decryptor(alice, { signer: owner.signer, store: {} }));
});
