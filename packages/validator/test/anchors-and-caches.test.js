import fs from "node:fs";
import path from "node:path";
import { HmacKey } from "@x/crypto";
import { Certificate, Data, hmacSigner } from "@x/packet";
import {
  Validator,
  hierarchicalPolicy,
  offlineFetcher,
  reject,
  signedInterestPolicy,
  trustedKeysPolicy,
} from "@x/validator";
import { fileAnchors, readCertificates } from "@x/validator/node";
import t from "tap";
import { DAY, HOUR, MINUTE, T0, TestClock, settle } from "../../../tools/testing/clock.js";
import { flipped, makeParty } from "../../../tools/testing/pki.js";
import { scratch } from "../../../tools/testing/scratch.js";

const root = await makeParty("/org");
const user = await makeParty("/org/user", root);
const data = await user.data("/org/user/note");

/** A validator whose fetches are counted and, while `gate` is set, wait for it. */
function setUp(options = {}, served = [user.certificate]) {
  const network = { fetches: 0, gate: undefined, signals: [], served, clock: new TestClock() };
  const fetch = async (locator, { signal }) => {
    network.fetches++;
    network.signals.push(signal);
    await network.gate;
    return offlineFetcher(network.served).fetch(locator);
  };
  network.hold = () => void (network.gate = new Promise((resolve) => (network.release = resolve)));
  const settings = {
    policy: hierarchicalPolicy(),
    anchors: [root.certificate],
    fetcher: { fetch },
    clock: network.clock,
  };
  return [new Validator({ ...settings, ...options }), network];
}

t.test("1,000 packets of one unknown signer cause one fetch, whether or not it is answered", async (t) => {
  const packets = await Promise.all(Array.from({ length: 1000 }, (_, index) => user.data(`/org/user/${index}`)));
  for (const [served, status] of [
    [[user.certificate], "fulfilled"],
    [[], "rejected"],
  ]) {
    const [validator, network] = setUp({}, served);
    const outcomes = await Promise.allSettled(packets.map((packet) => validator.validate(packet)));
    t.same([network.fetches, outcomes.filter((outcome) => outcome.status === status).length], [1, 1000]);
  }
});

t.test("a failed fetch is not remembered, and forgeries under a trusted key fetch nothing", async (t) => {
  const [validator, network] = setUp({}, []);
  await t.rejects(validator.validate(data), { code: "CANNOT_RETRIEVE_CERT" });
  network.served = [user.certificate];
  await validator.validate(data);
  await t.rejects(validator.validate(flipped(data.wire)), { code: "INVALID_SIGNATURE" });
  t.equal(network.fetches, 2);
});

t.test("cancelling one validation leaves the shared fetch, and cancelling the last ends it", async (t) => {
  const [validator, network] = setUp();
  network.hold();
  const callers = [new AbortController(), new AbortController()];
  const waiting = callers.map(({ signal }) => validator.validate(data, { signal }));
  await settle();
  for (const [index, caller] of callers.entries()) {
    t.equal(network.signals[0].aborted, false);
    caller.abort();
    await t.rejects(waiting[index], { name: "ValidationError", code: "ABORTED" });
  }
  t.same(
    network.signals.map(({ aborted }) => aborted),
    [true],
  );
});

t.test("a verified certificate is kept for an hour, and an unverified one for five minutes", async (t) => {
  const [validator, network] = setUp();
  await validator.validate(data);
  await network.clock.advance(HOUR - 1);
  t.equal(await validator.findTrusted(user.keyName), user.certificate);
  await network.clock.advance(1);
  t.notOk(await validator.isKnown(user.keyName));

  validator.cacheUnverified(user.certificate);
  await network.clock.advance(5 * MINUTE - 1);
  t.same(
    [await validator.isKnown(user.certificate.name), await validator.findTrusted(user.keyName)],
    [true, undefined],
  );
  await network.clock.advance(1);
  t.notOk(await validator.isKnown(user.keyName));
});

t.test("a certificate that is preloaded as verified needs no anchor, until the caches are cleared", async (t) => {
  const [validator] = setUp({ anchors: [] }, []);
  validator.cacheVerified(user.certificate);
  await t.resolves(validator.validate(data));
  validator.clearCaches();
  await t.rejects(validator.validate(data), { code: "CANNOT_RETRIEVE_CERT" });
});

t.test("when a cached issuer expires, its renewal takes over", async (t) => {
  const brief = await makeParty("/org/site", root, { validity: { notAfter: T0 + MINUTE } });
  const renewed = await makeParty("/org/site", root, { key: brief.key, version: 2 });
  const leaf = await makeParty("/org/site/leaf", brief);
  const [validator, network] = setUp({}, [brief.certificate, leaf.certificate]);
  const packet = await leaf.data("/org/site/leaf/a");
  await validator.validate(packet);
  await network.clock.advance(2 * MINUTE);
  await t.rejects(validator.validate(packet), { code: "EXPIRED_CERT" });
  network.served = [renewed.certificate];
  t.equal((await validator.validate(packet)).chain[1], renewed.certificate);
});

t.test("removing or replacing an anchor ends trust in what it had vouched for", async (t) => {
  const rival = await makeParty("/org");
  const removals = [
    ({ anchors }) => anchors.remove(root.certificate),
    ({ anchors }) => anchors.remove(root.keyName),
    ({ anchors }) => anchors.clear("roots"),
    ({ anchors }) => (anchors.clear(), anchors.add(rival.certificate)),
    (validator) => validator.reconfigure({ policy: hierarchicalPolicy() }),
  ];
  for (const remove of removals) {
    const [validator] = setUp({ anchors: [] });
    validator.anchors.add(root.certificate, "roots");
    await validator.validate(data);
    remove(validator);
    await t.rejects(validator.validate(data), { name: "ValidationError" });
    t.equal(await validator.findTrusted(user.keyName), undefined);
  }
});

t.test("new rules apply to cached certificates and to validations under way", async (t) => {
  const policy = { check: ({ kind }) => (kind === "certificate" ? reject("no delegation") : { action: "verify" }) };
  const [cached] = setUp();
  await cached.validate(data);
  cached.reconfigure({ policy, anchors: [root.certificate] });
  await t.rejects(cached.validate(data), { message: /no delegation/ });

  const [validator, network] = setUp();
  network.hold();
  const waiting = validator.validate(data);
  await settle();
  validator.reconfigure({ policy, anchors: [root.certificate] });
  network.release();
  await t.rejects(waiting, { message: /no delegation/ });
});

t.test("anchors follow a folder at each refresh, and a stray file is reported but hides nothing", async (t) => {
  const folder = scratch(t);
  const file = path.join(folder, "root.cert");
  fs.writeFileSync(path.join(folder, "notes.txt"), "not a certificate!");
  const [validator, network] = setUp({ anchors: [fileAnchors(folder, { refreshPeriod: MINUTE })] });
  await t.rejects(validator.validate(data), { code: "CANNOT_RETRIEVE_CERT", message: /notes\.txt/ });
  fs.writeFileSync(file, root.certificate.toText());
  await t.rejects(validator.validate(data));
  await network.clock.advance(MINUTE);
  await t.resolves(validator.validate(data));
  fs.rmSync(folder, { recursive: true });
  await network.clock.advance(MINUTE);
  await t.rejects(validator.validate(data), { code: "CANNOT_RETRIEVE_CERT", message: /ENOENT/ });
  await t.rejects(readCertificates(file), { code: "FILE_UNREADABLE", message: file });
});

t.test("both caches stay bounded under 5,000 distinct signers", async (t) => {
  // HMAC stands in for the issuer's key, and the packets are forged: that fills the caches at a fraction of the cost.
  const secret = HmacKey.generate();
  const issuer = hmacSigner(secret, "/issuer");
  const policy = trustedKeysPolicy([{ name: "/issuer", key: secret }], hierarchicalPolicy());
  const validity = { notBefore: T0, notAfter: T0 + DAY };
  const issue = (keyName) =>
    Certificate.issue({ keyName, publicKey: user.key.publicKey, validity, version: 1 }, issuer);
  const [validator] = setUp({
    policy,
    maxCachedKeys: 500,
    fetcher: { fetch: async (keyName) => [await issue(keyName)] },
  });
  for (let index = 0; index < 5000; index++) {
    const keyName = `/org/${index}/KEY/k`;
    if (index % 5 > 0) validator.cacheVerified(await issue(keyName));
    else
      await validator.validate(await Data.sign({ name: `/org/${index}` }, hmacSigner(secret, keyName))).catch(() => {});
  }
  t.same(validator.cacheSizes, { verified: 500, unverified: 500 });
});

t.test("what a vouched-for certificate has certified is trusted no longer than it is", async (t) => {
  const [validator, { clock }] = setUp({ anchors: [] });
  validator.cacheVerified(root.certificate);
  await clock.advance(HOUR - MINUTE);
  await t.resolves(validator.validate(data));
  t.ok(await validator.findTrusted(user.keyName));
  await clock.advance(MINUTE);
  await t.rejects(validator.validate(data), { code: "CANNOT_RETRIEVE_CERT" });
});

t.test("a certificate in a list of trusted keys can be revoked, and then hides no other of its key", async (t) => {
  const renewed = await makeParty("/org/user", root, { key: user.key, issuerId: "renewed" });
  const impostor = await makeParty("/org/user", root, { issuerId: "other" });
  const validate = (parties, revoked) => {
    const policy = trustedKeysPolicy(parties.map(({ certificate }) => certificate));
    return setUp({ policy, isRevoked: ({ name }) => name.equals(revoked.certificate.name) })[0].validate(data);
  };
  await t.rejects(validate([user], user), { code: "REVOKED_CERT" });
  await t.rejects(validate([user, impostor], user), { code: "REVOKED_CERT" });
  await t.resolves(validate([user, renewed], user));
});

t.test("a wrong argument is refused when the validator or policy is made, not at each packet", async (t) => {
  for (const make of [
    () => new Validator(),
    () => setUp({ fetcher: [user.certificate] }),
    () => setUp({ isRevoked: new Set() }),
    () => signedInterestPolicy({ gracePeriod: 1 }),
    () => trustedKeysPolicy(user.certificate),
    () => trustedKeysPolicy(),
    () => trustedKeysPolicy([], hierarchicalPolicy),
  ]) {
    t.throws(make, { code: "INVALID_ARGUMENT" });
  }
});
