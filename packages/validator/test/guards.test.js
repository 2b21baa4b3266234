import { getEventListeners } from "node:events";
import v8 from "node:v8";
import vm from "node:vm";
import { Certificate, Component, Data, Name, keySigner } from "@x/packet";
import { MemoryReplayStore, Validator, hierarchicalPolicy, networkFetcher, offlineFetcher } from "@x/validator";
import { signedInterestPolicy, trustedKeysPolicy } from "@x/validator";
import { fileAnchors } from "@x/validator/node";
import t from "tap";
import { HOUR, MINUTE, TestClock, settle } from "../../../tools/testing/clock.js";
import { makeParty, memoryKeyChain } from "../../../tools/testing/pki.js";
import { SHAPES, memoryInUse, refusedFlood } from "../../../tools/testing/refused-flood.js";

const root = await makeParty("/org");
const user = await makeParty("/org/user", root);
const data = await user.data("/org/user/note");
const policy = hierarchicalPolicy();
const fetcher = offlineFetcher([user.certificate]);
const create = (options) =>
  new Validator({ policy, anchors: [root.certificate], fetcher, clock: new TestClock(), ...options });
const never = () => new Promise(() => {});

t.test("refused packets take no more memory than maxCacheBytes, whatever their certificates' shape", async (t) => {
  v8.setFlagsFromString("--expose-gc");
  const [collect, maxCacheBytes] = [vm.runInNewContext("gc"), 2 * 2 ** 20];
  for (const shape of Object.keys(SHAPES)) {
    const { validator, refuseNext } = await refusedFlood(shape, 8800, { maxCacheBytes });
    for (let count = 0; count < 300; count++) await refuseNext();
    t.ok(validator.cacheSizes.unverified > 0);
    const full = memoryInUse(collect);
    validator.clearCaches();
    t.ok(full - memoryInUse(collect) < maxCacheBytes, shape);
  }
});

t.test("expired entries leave both caches", async (t) => {
  const clock = new TestClock();
  const validator = create({ clock });
  await validator.validate(data);
  for (const [delay, sizes] of [
    [0, { verified: 1, unverified: 1 }],
    [5 * MINUTE, { verified: 1, unverified: 0 }],
    [HOUR, { verified: 0, unverified: 0 }],
  ]) {
    await clock.advance(delay);
    await validator.validate(await root.data("/org/a"));
    t.same(validator.cacheSizes, sizes);
  }
});

t.test("fetches with huge names cannot all wait", async (t) => {
  const [network, caller] = [networkFetcher({ express: never }, { maxInFlight: 1 }), new AbortController()];
  const long = Name.from(Array(4000).fill(new Component(8, new Uint8Array())));
  const codes = [];
  for (let index = 0; index < 200; index++) {
    network.fetch(long.append("KEY", `k${index}`), caller).catch(({ code }) => codes.push(code));
  }
  await settle();
  t.same([...new Set(codes)], ["LIMIT_EXCEEDED"]);
  caller.abort();
});

t.test("a signal ends the wait for anything, with one listener for all validations", async (t) => {
  const command = await user.command("/org/user/go");
  for (const options of [
    { isRevoked: never },
    { anchors: [root.certificate, { refreshPeriod: 1000, load: never }] },
    { policy: { check: never } },
    { policy: { check: (request) => (request.kind === "certificate" ? never() : policy.check(request)) } },
    { policy: signedInterestPolicy(policy, { store: { record: never } }) },
    { fetcher: { fetch: never } },
  ]) {
    const [validator, caller] = [create(options), new AbortController()];
    const waiting = Array.from({ length: 20 }, () => validator.validate(command, caller).catch(({ code }) => code));
    await settle();
    t.equal(getEventListeners(caller.signal, "abort").length, 1);
    caller.abort();
    t.same(await Promise.all(waiting), Array(20).fill("ABORTED"));
  }
});

t.test("a command that was cancelled while it waited stays good for another try", async (t) => {
  let release;
  const gates = [new Promise((resolve) => (release = resolve))];
  const validator = create({ policy: signedInterestPolicy(policy), isRevoked: () => gates.pop() });
  const [command, caller] = [await user.command("/org/user/go"), new AbortController()];
  const first = validator.validate(command, caller);
  await settle();
  caller.abort();
  await t.rejects(first, { code: "ABORTED" });
  release(false);
  await settle();
  await t.resolves(validator.validate(command));
});

t.test("a misspelt or misplaced option is refused with the one that was meant", async (t) => {
  for (const [make, message] of [
    [() => create({ isrevoked: () => true }), /mean isRevoked/],
    [() => create({ maxdepth: 2 }), /mean maxDepth/],
    [() => create({ acceptRenewals: "false" }), /true or false/],
    [() => create({ requireSeqNum: true }), /signedInterestPolicy\(policy, \{ requireSeqNum/],
    [() => create({ store: new MemoryReplayStore() }), /signedInterestPolicy\(policy, \{ store/],
    [() => create().reconfigure({ policy, anchor: [] }), /mean anchors/],
    [() => create().reconfigure({ policy, isRevoked: () => true }), /give it to new Validator/],
    [() => create({ acceptRenewals: true }).reconfigure({ policy, acceptRenewals: false }), /cannot set acceptR/],
    [() => create().validateAll([], { singal: AbortSignal.abort() }), /mean signal/],
    [() => networkFetcher({ express: never }, { issuerIDs: ["a"] }), /mean issuerIds/],
    [() => fileAnchors("anchors", { refreshperiod: 1 }), /mean refreshPeriod/],
  ]) {
    t.throws(make, { code: "INVALID_ARGUMENT", message });
  }
});

t.test("a program may spread one set of settings everywhere", async (t) => {
  const shared = { gracePeriod: 5000, logger: console, warnings: [], isRevoked: () => false };
  const options = { ...shared, policy: signedInterestPolicy(policy, shared) };
  t.doesNotThrow(() => create(options).reconfigure(options));
  const store = new MemoryReplayStore();
  t.doesNotThrow(() => create({ store, policy: signedInterestPolicy(policy, { store }) }));
  t.doesNotThrow(() => create({ store: new Map() }));
});

t.test("what is not a certificate gets an error that says what to give", async (t) => {
  const identity = await (await memoryKeyChain()).createIdentity("/org");
  const key = await identity.defaultKey();
  for (const [wrong, message] of [
    [key, /await key\.defaultCertificate\(\)/],
    [identity, /await identity\.defaultCertificate\(\)/],
    [key.defaultCertificate(), /a promise; await it/],
    [root.certificate.toText(), /Certificate\.parse/],
  ]) {
    for (const give of [
      () => create({ anchors: [wrong] }),
      () => create().anchors.add(wrong),
      () => create().cacheVerified(wrong),
      () => offlineFetcher([wrong]),
    ]) {
      t.throws(give, { code: "INVALID_ARGUMENT", message });
    }
  }
  t.throws(() => create({ anchors: Promise.resolve([]) }), /a promise; await it/);
});

t.test("a certificate with no validity period never validates, in any place", async (t) => {
  const { name, content } = user.certificate;
  const certificate = Certificate.from(
    await Data.sign({ name, content, contentType: 2, freshnessPeriod: 1 }, root.signer),
  );
  const later = await makeParty("/org/user", root, { key: user.key, version: 2 ** 50 });
  const packet = await Data.sign({ name: data.name }, keySigner(user.key, name));
  const none = { fetcher: undefined };
  const vouching = create(none);
  vouching.cacheVerified(certificate);
  for (const validate of [
    () => create().validate(certificate),
    () => create().validate(Data.decode(certificate.wire), { at: 0 }),
    () => create({ fetcher: offlineFetcher([certificate, later.certificate]), acceptRenewals: true }).validate(packet),
    () => create({ ...none, anchors: [certificate] }).validate(packet),
    () => create({ policy: trustedKeysPolicy([certificate]) }).validate(packet),
    () => vouching.validate(packet),
  ]) {
    await t.rejects(validate(), { code: "MALFORMED_CERT", message: /no validity period/ });
  }
});
