// The CA, one message at a time.
import { createCipheriv, createECDH, generateKeyPairSync, hkdfSync } from "node:crypto";
import { readFileSync } from "node:fs";
import path from "node:path";
import { PrivateKey, PublicKey } from "@x/crypto";
import { Certificate, Interest, decodePacket } from "@x/packet";
import { encodeTlv } from "@x/tlv";
import { verifyPacket } from "@x/validator";
import t from "tap";
import { DAY, HOUR, MINUTE, SECOND, T0, TestClock, settle } from "../../../tools/testing/clock.js";
import { startCa } from "../../../tools/testing/ndncert.js";
import { flipped, makeParty, memoryKeyChain } from "../../../tools/testing/pki.js";
import { VECTORS, scratch } from "../../../tools/testing/scratch.js";
import { MemoryCaStore, Refusal, openSqliteStore, parseCaConfig, pinCheck } from "../dist/ca.js";
import { ProtocolError } from "../dist/index.js";
import * as wire from "../dist/internal.js";
import { sessionCrypto as webCrypto } from "../dist/protocol/web-crypto.js";

const ALICE = "/example/alice";
const everything = ({ store }) =>
  Promise.all([
    store.certificates(),
    ...["new", "started", "renewal", "issued", "failed"].map((q) => store.requests(q)),
  ]);

/** Gets no answer within its lifetime. */
async function isUnanswered({ face, clock }, fields) {
  const outcome = face.express(Interest.create(fields)).catch(({ code }) => code);
  await clock.advance(4 * SECOND);
  return (await outcome) === "TIMEOUT";
}

t.test("the packets of a C++ enrolment parse, and our CA answers that client", async (t) => {
  const exchange = JSON.parse(readFileSync(path.join(VECTORS, "ndncert/cxx-exchange.json"), "utf8"));
  const packets = exchange.packets.map((packet) => decodePacket(Buffer.from(packet.wire, "base64")));
  const [discovery, metadata, , profile, probe, probed, request, opened, ...rest] = packets;
  t.equal(`${wire.decodeMetadata(metadata.content)}`, `${profile.name.slice(0, -1)}`);
  const { certificate, prefix, ...terms } = wire.decodeProfile(profile.content);
  t.same([`${prefix}`, terms], ["/example", { info: "demo", probeKeys: ["name"], maxValidity: DAY }]);
  t.same(certificate.wire, Certificate.parse(exchange.caCertificate).wire);
  t.same(wire.decodeProbeReply(probed.content).names.map(String), [ALICE]);
  t.equal(`${wire.decodeNew(request.parameters).request.identity}`, ALICE);
  t.same(wire.decodeNewReply(opened.content).challenges, ["pin"]);
  const counters = rest.slice(0, 4).map((packet) => wire.decodeSealed(packet.parameters ?? packet.content).iv[11]);
  t.same(counters, [0, 0, 1, 2]);

  const { options } = parseCaConfig(JSON.stringify(exchange.caConf));
  const world = await startCa(t, { ...options, clock: new TestClock(exchange.packets[6].time) });
  t.ok(wire.decodeMetadata((await world.face.express(discovery)).content));
  t.same((await world.face.express(probe)).content, probed.content, "PROBE gets the bytes that the C++ CA sent");
  const reply = await world.face.express(request);
  t.ok(await verifyPacket(reply, world.certificate));
  t.same(wire.decodeNewReply(reply.content).challenges, ["pin"]);
  t.ok(reply.freshnessPeriod > 0);
});

t.test("messages are sealed as the specification says, with either platform's cryptography", async (t) => {
  const [peer, salt, id] = [createECDH("prime256v1"), Buffer.alloc(32, 1), Buffer.alloc(8, 2)];
  peer.generateKeys();
  for (const own of [await wire.generateEcdhKey(), await webCrypto.generateEcdhKey()]) {
    const session = await wire.Session.agree(own, peer.getPublicKey(), salt, id);
    const key = Buffer.from(hkdfSync("sha256", peer.computeSecret(own.publicKey), salt, id, 16));
    for (const [size, counter] of [
      [17, 0],
      [16, 2],
      [1, 3],
    ]) {
      const plaintext = new Uint8Array(size).fill(7);
      const sealed = wire.decodeSealed(await session.seal(plaintext));
      const cipher = createCipheriv("aes-128-gcm", key, sealed.iv).setAAD(id);
      const expected = Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
      t.same([Buffer.concat([sealed.ciphertext, sealed.tag]), sealed.iv[11]], [expected, counter]);
      const byWeb = await webCrypto.encrypt(key, sealed.iv, plaintext, id);
      t.same(
        [Buffer.concat([byWeb.ciphertext, byWeb.tag]), await webCrypto.decrypt(key, sealed, id)],
        [expected, plaintext],
      );
      await t.rejects(session.open(sealed), /replayed/, "its own message is not taken for the peer's");
    }
  }
});

t.test("it takes each client's signed Interests and IV counters", async (t) => {
  const world = await startCa(t);
  const clients = {
    "C++": { signing: { format: "v0.2" }, counters: [0, 1], id: "PIN" },
    ndnd: { signing: { time: false, nonce: false }, counters: [0x01000000, 0x05000000], id: "pin" },
  };
  for (const [name, { signing, counters, id }] of Object.entries(clients)) {
    const alice = await world.requester(ALICE, { signing });
    await alice.begin();
    const send = async (counter, plaintext) => {
      new DataView(alice.session.state.ownIv.buffer).setUint32(8, counter);
      return alice.answer(await alice.sealedInterest(plaintext));
    };
    t.match(await send(counters[0], wire.encodeChallenge(id, {})), { status: "need-code", remainingTries: 3 }, name);
    const withoutId = [encodeTlv(133, Buffer.from("code")), encodeTlv(135, Buffer.from(await world.ca.invite(ALICE)))];
    t.ok((await send(counters[1], Buffer.concat(withoutId))).certificateName, name);
  }
});

t.test("a bad NEW gets its error code, and changes nothing", async (t) => {
  const world = await startCa(t, { maxSuffixLength: 3 });
  const alice = await world.requester(ALICE);
  const other = await makeParty("/other");
  const named = (identity, id = "k") => alice.newInterest({ keyName: `${identity}/KEY/${id}` });
  const lasting = (from, to) => alice.newInterest({ validity: { notBefore: T0 + from, notAfter: T0 + to } });
  const { parameters } = await alice.newInterest();
  const weak = generateKeyPairSync("rsa", { modulusLength: 1024 }).publicKey;
  const cases = {
    "no parameters": [1, Interest.create({ name: "/example/CA/NEW" })],
    "a further component": [1, alice.command(["NEW", "x"], parameters)],
    "a short request id": [1, alice.command(["CHALLENGE", "x"], parameters)],
    "cut short": [2, alice.command(["NEW"], parameters.subarray(0, -1))],
    "an unknown critical element": [2, alice.command(["NEW"], Buffer.concat([parameters, encodeTlv(201)]))],
    "everything twice": [2, alice.command(["NEW"], Buffer.concat([parameters, parameters]))],
    "a point off the curve": [2, alice.newInterest({ ecdhKey: new Uint8Array(65).fill(4) })],
    "a broken PROBE": [2, Interest.create({ name: "/example/CA/PROBE", parameters: encodeTlv(133) })],
    unsigned: [3, Interest.create({ name: "/example/CA/NEW", parameters })],
    "signed by another": [3, alice.newInterest({ by: other.signer })],
    "not self-signed": [3, alice.newInterest({ selfSigner: other.signer })],
    "signed long ago": [3, (await world.requester(ALICE, { signing: { time: T0 - 3 * MINUTE } })).newInterest()],
    "a weak key": [
      4,
      alice.newInterest({ publicKey: PublicKey.fromSpki(weak.export({ format: "der", type: "spki" })) }),
    ],
    "outside the prefix": [5, named("/examples/alice")],
    "the CA's own name": [5, named("/example")],
    "among its commands": [5, named("/example/CA/x")],
    "among its keys": [5, named("/example/KEY/x")],
    "too deep": [5, named("/example/a/b/c/d")],
    "too long": [5, named(`/example/${"a".repeat(800)}`)],
    "a long key id": [5, named(ALICE, "k".repeat(900))],
    backdated: [6, lasting(-3 * MINUTE, DAY)],
    postdated: [6, lasting(3 * MINUTE, DAY)],
    over: [6, lasting(-MINUTE, -SECOND)],
    "beyond the longest life": [6, lasting(0, 15 * DAY + SECOND)],
  };
  for (const [title, [error, interest]] of Object.entries(cases))
    t.match(await alice.send(await interest), { error }, title);
  t.same((await everything(world)).flat(), []);
  const tolerated = await alice.command(["NEW"], Buffer.concat([parameters, encodeTlv(202)]));
  t.ok((await alice.begin(tolerated)).requestId, "an unknown element that is not critical is passed over");
});

t.test("a bad or replayed CHALLENGE gets its error code, and the request goes on", async (t) => {
  const world = await startCa(t);
  const [alice, mallory] = [await world.requester(ALICE), await world.requester(ALICE)];
  const opening = await alice.newInterest();
  const { requestId } = await alice.begin(opening);
  t.match(await alice.step("email", { email: "a@example.com" }), { error: 4, info: /not offered/ });
  const first = await alice.challengeInterest("pin");
  await alice.answer(first);
  const wrong = await alice.challengeInterest("pin", { code: "wrong" });
  t.match(await alice.answer(wrong), { status: "wrong-code", remainingTries: 2 });

  const before = await everything(world);
  const code = await world.ca.invite(ALICE);
  const good = (await alice.challengeInterest("pin", { code })).parameters;
  const as = (parameters, id = requestId) => alice.command(["CHALLENGE", id], parameters);
  const cases = [
    ["not sealed", 2, await as(wire.encodeChallenge("pin", { code }))],
    ["altered", 2, await as(flipped(good))],
    ["garbage inside", 2, await alice.sealedInterest(Uint8Array.of(161, 9))],
    ["no code", 2, await alice.challengeInterest("pin")],
    ["signed by another", 3, await alice.challengeInterest("pin", { code }, mallory.signer)],
    ["an unknown request", 4, await as(good, new Uint8Array(8))],
    ["another sender's IV", 4, await as(flipped(good, 2))],
    ["another challenge", 4, await alice.challengeInterest("possession")],
    ["NEW again", 4, opening],
    ["an earlier step again", 4, first],
    ["a used IV under a new signature", 4, await as(wrong.parameters)],
  ];
  for (const [title, error, interest] of cases) t.match(await alice.send(interest), { error }, title);
  t.same(await everything(world), before);

  const last = await alice.challengeInterest("pin", { code });
  t.ok((await alice.answer(last)).certificateName);
  t.match(await alice.step("pin", { code }), { error: 4 }, "a finished request takes no more");
  await world.clock.advance(HOUR);
  for (const interest of [opening, first, last]) t.ok((await alice.send(interest)).error, "nor much later");
  t.same(
    (await everything(world)).map(({ length }) => length),
    [1, 0, 0, 0, 0, 0],
    "and only the certificate is kept",
  );
});

t.test("a retransmission gets the same reply, from any replica and after a restart", async (t) => {
  const file = path.join(scratch(t), "ca.db");
  const [keyChain, clock, replicas] = [await memoryKeyChain(), new TestClock(), []];
  const start = async () => {
    const replica = await startCa(t, { keyChain, clock, store: await openSqliteStore(file) });
    t.teardown(() => replica.store.close());
    return replica;
  };
  replicas.push(await start(), await start());
  const alice = await replicas[0].requester(ALICE);
  const everywhere = async (interest) => {
    const ask = ({ network }) => network.face().express(interest.withNewNonce());
    const replies = [...(await Promise.all([...replicas, ...replicas].map(ask))), await ask(await start())];
    t.equal(new Set(replies.map((data) => data.toText())).size, 1);
    return interest;
  };
  await alice.begin(await everywhere(await alice.newInterest()));
  await alice.answer(await everywhere(await alice.challengeInterest("pin")));
  t.match(await alice.answer(await everywhere(await alice.challengeInterest("pin", { code: "x" }))), {
    remainingTries: 2,
  });
  const code = await replicas[1].ca.invite(ALICE);
  t.ok((await alice.answer(await everywhere(await alice.challengeInterest("pin", { code })))).certificateName);
  t.equal((await replicas[1].store.certificates()).length, 1);
  t.same(
    replicas.flatMap(({ errors }) => errors),
    [],
  );
});

t.test("a certificate that cannot be stored is not announced, and the invitation is not lost", async (t) => {
  const world = await startCa(t);
  const alice = await world.requester(ALICE);
  await alice.step("pin");
  const last = await alice.challengeInterest("pin", { code: await world.ca.invite(ALICE) });
  world.store.issue = () => Promise.reject(new Error("disk full"));
  const outcome = t.rejects(alice.answer(last), { code: "TIMEOUT" });
  await world.clock.advance(4 * SECOND);
  await outcome;
  t.match(world.errors, [{ message: "disk full" }]);
  delete world.store.issue;
  t.ok((await alice.answer(last)).certificateName);
});

t.test("nothing is issued past the CA's own certificate, or once that has expired", async (t) => {
  const world = await startCa(t);
  const shorten = async (notAfter) => {
    const own = await world.keyChain.selfSign(world.certificate.keyName, { validity: { notBefore: T0, notAfter } });
    await world.keyChain.addCertificate(own, { makeDefault: "certificate" });
    await world.clock.advance(SECOND);
  };
  const alice = await world.requester(ALICE);
  await alice.step("pin");
  await shorten(T0 + HOUR);
  const { certificateName } = await alice.step("pin", { code: await world.ca.invite(ALICE) });
  t.equal((await world.store.certificate(certificateName)).certificate.validity.notAfter, T0 + HOUR);
  await world.clock.advance(HOUR);
  t.match(await (await world.requester(ALICE)).begin(), { error: 6, info: /CA's own certificate/ });
});

t.test("it serves every certificate that it has issued", async (t) => {
  const world = await startCa(t, { forwardingHint: "/repo" });
  const device = await world.device(ALICE);
  const first = await device.enroll({ validity: 3 * HOUR });
  await world.clock.advance(2 * HOUR);
  const second = await device.renew();
  await world.clock.advance(2 * HOUR);
  for (const forwardingHint of [[], ["/example/CA"], ["/repo"]]) {
    const get = async (name, canBePrefix) =>
      (await world.face.express(Interest.create({ name, canBePrefix, forwardingHint }))).wire;
    for (const name of [first.name, first.fullName]) t.same(await get(name), first.wire, "an expired one too");
    for (const end of [-1, -2, -3])
      t.same(await get(first.name.slice(0, end), true), second.wire, "the newest by prefix");
    t.same(await get(world.certificate.keyName, true), world.certificate.wire);
  }
  t.ok(await isUnanswered(world, { name: ALICE, canBePrefix: true }), "a certificate does not shadow its owner's data");
  t.ok(await isUnanswered(world, { name: first.keyName }));
  for (const name of ["/example/CA/MORE", "/elsewhere/x"]) {
    t.ok(await isUnanswered(world, { name, forwardingHint: ["/example/CA"] }), "it signs nothing for other names");
  }

  const modest = await startCa(t, { servesPrefix: false });
  await t.rejects(modest.face.express(Interest.create({ name: modest.certificate.name })), { code: "NACK" });
});

t.test("a flood of requests is bounded, and renewals go on between its packets", async (t) => {
  const world = await startCa(t, { limits: { requests: 12, requestsPerName: 3 } });
  const device = await world.device(ALICE);
  const { keyName } = await device.enroll();
  const patient = await world.requester("/example/patient");
  await patient.step("pin");
  const key = await PrivateKey.generate();
  const voucher = { renews: Buffer.from((await device.certificate()).name.wire).toString("base64"), voucher: "AAAA" };
  async function flood(then) {
    for (let count = 0; count < 20; count++) {
      // Half of them use Alice's name, and her key's name or a forged voucher.
      const stranger = await world.requester(`/example/x${count}`, { key, keyName: count % 2 ? keyName : undefined });
      await stranger.begin(await stranger.newInterest(count % 4 === 1 ? { description: voucher } : {}));
      await then?.(stranger);
    }
  }
  await flood();
  const [{ pin }] = await world.ca.pendingPins();
  t.ok((await patient.step("pin", { code: pin })).certificateName, "NEW alone displaces no challenge");

  const face = {
    async express(interest) {
      await flood((stranger) => stranger.step("pin"));
      await flood();
      return world.face.express(interest);
    },
  };
  for (const newKey of [false, true]) t.ok(await device.renew({ face, newKey, force: true }));
  for (const queue of ["new", "started"]) {
    const open = await world.store.requests(queue);
    t.ok(open.length <= 12 && open.filter(({ identity }) => identity.equals(ALICE)).length <= 3, queue);
  }
  t.same(await world.store.requests("renewal"), []);
  await t.resolves((await world.device("/example/x0")).enroll(), "a full queue takes a newcomer");
});

t.test("with a slow key, a renewal does not wait behind the strangers", async (t) => {
  const keyChain = await memoryKeyChain();
  const [signerOf, chip] = [keyChain.signer.bind(keyChain), { busy: Promise.resolve(), signatures: 0 }];
  keyChain.signer = async (info) => {
    const signer = await signerOf(info);
    return {
      ...signer,
      sign: (input) => (chip.busy = chip.busy.then(settle).then(() => (chip.signatures++, signer.sign(input)))),
    };
  };
  const world = await startCa(t, { keyChain });
  const device = await world.device(ALICE);
  await device.enroll();
  chip.signatures = 0;
  for (let count = 0; count < 400; count++) {
    world.face.express(Interest.create({ name: `/example/CA/NEW/${count}` })).catch(() => undefined);
  }
  await device.renew({ force: true });
  t.ok(chip.signatures < 50, `it was done after ${chip.signatures} signatures`);
  for (let last; last !== chip.signatures; await chip.busy.then(settle)) last = chip.signatures;
  t.equal(chip.signatures, 256 + 4, "and only so many strangers wait");
});

t.test("a challenge of one's own keeps state between steps, and may refuse", async (t) => {
  const riddle = {
    id: "riddle",
    tries: 2,
    timeLimit: MINUTE,
    step({ state, parameters, identity }) {
      if (!identity.equals(ALICE)) throw new Refusal(ProtocolError.NameNotAllowed, "only for Alice");
      if (!state) return { status: "guess", parameters: { hint: "6 * 7" }, state: { answer: "42" } };
      return `${Buffer.from(parameters.get("answer"))}` === state.answer ? { passed: true } : { status: "again" };
    },
  };
  const world = await startCa(t, { challenges: [riddle] });
  const [alice, stubborn] = [await world.requester(ALICE), await world.requester(ALICE)];
  t.equal(`${Buffer.from((await alice.step("riddle")).parameters.get("hint"))}`, "6 * 7");
  t.match(await alice.step("riddle", { answer: "41" }), { status: "again", remainingTries: 2, remainingTime: MINUTE });
  t.ok((await alice.step("riddle", { answer: "42" })).certificateName);
  t.match(await (await world.requester("/example/bob")).step("riddle"), { error: 5, info: "only for Alice" });
  let reply;
  for (let count = 0; count < 40 && !reply?.error; count++) reply = await stubborn.step("riddle", { answer: "0" });
  t.match(reply, { error: 7 }, "it cannot go on for ever");
});

t.test("options that would lower a guard are refused", async (t) => {
  const mistakes = [
    { maxValidty: DAY },
    { maxValidity: NaN },
    { maxSuffixLength: 0 },
    { limits: { request: 5 } },
    { limits: { requests: -1 } },
    { challenges: [] },
    { challenges: [pinCheck(), pinCheck()] },
    { challenges: [{ id: "pin", start() {} }] },
    { nameRules: [{ kind: "emial" }] },
    { store: Promise.resolve(new MemoryCaStore()) },
  ];
  for (const options of mistakes) await t.rejects(startCa(t, options), { code: "INVALID_ARGUMENT" });
  t.throws(() => pinCheck({ guessPerDay: 1 }), { code: "INVALID_ARGUMENT" });
});
