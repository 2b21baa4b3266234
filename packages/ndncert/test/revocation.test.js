import t from "tap";
import { enroll, possessionChallenge, sendRevocation } from "@x/ndncert";
import { CertificateAuthority, MemoryCaStore, pinCheck, possessionCheck } from "@x/ndncert/ca";
import { Data, Interest } from "@x/packet";
import { RevocationRecord, networkRevocationCheck } from "@x/revocation";
import { questionAbout } from "@x/revocation/internal";
import { Validator, hierarchicalPolicy, networkFetcher } from "@x/validator";
import { behindCache } from "../../../tools/testing/behind-cache.js";
import { DAY, HOUR, MINUTE, SECOND, T0 } from "../../../tools/testing/clock.js";
import { startCa } from "../../../tools/testing/ndncert.js";
import { flipped, makeParty } from "../../../tools/testing/pki.js";

const names = (records) => records.map((record) => String(record.certificateName ?? record.name)).sort();

/** The code that a new validator gives a packet signed under this certificate. */
async function verdict({ face, clock, certificate: anchor }, { keyChain }, certificate, options) {
  const name = certificate.identity.append("reading");
  const data = await keyChain.signData({ name }, `cert:${certificate.name}`);
  const validator = new Validator({
    ...{ policy: hierarchicalPolicy(), anchors: [anchor], clock, fetcher: networkFetcher(face, { clock }) },
    ...{ isRevoked: networkRevocationCheck(face, { clock }), ...options },
  });
  return validator.validate(data).then(
    () => "OK",
    ({ code }) => code,
  );
}

function ask({ face, ca }, certificate) {
  const fields = { name: questionAbout(certificate), forwardingHint: [ca.name.append("CA")] };
  return face.express(Interest.create({ ...fields, canBePrefix: true, mustBeFresh: true }));
}

/** A device with two certificates of a first key, and then one each of a second and a third. */
async function renewedDevice(world) {
  const lamp = await world.device("/example/lamp");
  const certificates = [await lamp.enroll()];
  for (const newKey of [false, true, true]) {
    world.clock.time += HOUR;
    certificates.push(await lamp.renew({ force: true, newKey }));
  }
  return { lamp, certificates };
}

t.test("a certificate, a key or an identity is revoked with all that was renewed from it", async (t) => {
  for (const [what, pick, reason, revoked] of [
    ["an identity", (all) => all[0].identity, "key-compromise", [0, 1, 2, 3]],
    ["the first certificate", (all) => all[0].name, "key-compromise", [0, 1, 2, 3]],
    ["the second key", (all) => all[2].keyName, undefined, [2, 3]],
    ["a key that is superseded", (all) => all[0].keyName, "superseded", [0, 1]],
  ]) {
    const world = await startCa(t);
    const { lamp, certificates } = await renewedDevice(world);
    const below = await world.device("/example/lamp/bulb");
    const other = await below.enroll();

    const records = await world.ca.revoke(pick(certificates), { reason });
    t.same(names(records), names(revoked.map((index) => certificates[index])), what);
    for (const [index, certificate] of certificates.entries()) {
      t.equal(await verdict(world, lamp, certificate), revoked.includes(index) ? "REVOKED_CERT" : "OK");
    }
    t.equal(await verdict(world, below, other), "OK");
    t.same(world.errors, []);
  }
});

t.test("what the CA did not issue is neither revoked nor vouched for", async (t) => {
  const world = await startCa(t);
  for (const name of ["/example/none", "/example", world.certificate.keyName]) {
    await t.rejects(world.ca.revoke(name), { code: "NOT_ENROLLED" });
  }
  await t.rejects(world.ca.revoke("/example/lamp", { reason: "stolen" }), { code: "INVALID_ARGUMENT" });
  const unanswered = t.rejects(ask(world, (await makeParty("/example/lamp")).certificate), { code: /TIMEOUT|NACK/ });
  await world.clock.advance(5 * SECOND);
  await unanswered;
});

t.test("a revoked key cannot renew or enrol, and a factory's certificate goes with the identity", async (t) => {
  const factory = await makeParty("/factory");
  const challenges = [pinCheck(), possessionCheck({ anchors: [factory.certificate] })];
  const world = await startCa(t, { challenges });
  const born = await makeParty("/example/lamp", factory);
  const lamp = await world.device("/example/lamp");
  const challenge = () => possessionChallenge(born.certificate, born.signer);
  await lamp.enroll({ challenge: challenge() });

  await world.ca.revoke("/example/lamp");
  for (const newKey of [false, true]) await t.rejects(lamp.renew({ force: true, newKey }), { message: /revoked/ });
  await t.rejects(enroll({ ...lamp.options, challenge: challenge(), newKey: true }), { message: /revoked/ });
  t.equal(await verdict(world, lamp, await lamp.enroll({ newKey: true })), "OK");
});

t.test("a renewal that races the revocation is refused or revoked, at whichever step they meet", async (t) => {
  const outcomes = new Set();
  for (const moment of ["before the store issues", "before the first mark", "before the second listing"]) {
    for (const newKey of [false, true]) {
      const store = new MemoryCaStore();
      const world = await startCa(t, { store });
      const lamp = await world.device("/example/lamp");
      const first = await lamp.enroll();
      world.clock.time += HOUR;

      const renew = () => lamp.renew({ force: true, newKey }).catch(() => undefined);
      const revoke = () => world.ca.revoke(moment.endsWith("listing") ? first.identity : first.name);
      let renewed;
      const once = (method, act) => {
        store[method] = async (...given) => (delete store[method], await act(), store[method](...given));
      };
      if (moment === "before the store issues") {
        once("issue", revoke);
        renewed = await renew();
      } else {
        once("revoke", async () => (renewed = await renew()));
        await revoke();
      }
      outcomes.add(renewed ? "revoked" : "refused");
      if (renewed) t.equal(await verdict(world, lamp, renewed), "REVOKED_CERT", `${moment}, newKey ${newKey}`);
      else t.equal((await store.certificates()).length, 1, `${moment}, newKey ${newKey}`);
    }
  }
  t.same(outcomes, new Set(["refused", "revoked"]));
});

t.test("a revocation holds although signing its records failed, and after a restart", async (t) => {
  const world = await startCa(t);
  const lamp = await world.device("/example/lamp");
  const certificate = await lamp.enroll();
  const { store, keyChain, clock } = world;
  const keep = store.revoke.bind(store);
  store.revoke = (name, record) =>
    name.equals(certificate.name) ? Promise.reject(new Error("full")) : keep(name, record);
  await t.rejects(world.ca.revoke("/example/lamp", { reason: "key-compromise" }), /full/);
  store.revoke = keep;

  await world.ca.close();
  clock.time += DAY;
  await (await CertificateAuthority.open({ name: "/example", keyChain, store, clock })).serve(world.network.face());
  t.match(RevocationRecord.decode((await ask(world, certificate)).wire), { time: T0, reason: "key-compromise" });
});

t.test("revoking a child CA ends all that it issued", async (t) => {
  const parent = await startCa(t);
  const site = await parent.device("/example/site");
  await site.enroll();
  const { network, clock } = parent;
  const child = await startCa(t, { name: "/example/site", network, clock, keyChain: site.keyChain });
  const lamp = await child.device("/example/site/lamp");
  const certificate = await lamp.enroll();
  t.equal(await verdict(parent, lamp, certificate), "OK");
  await parent.ca.revoke("/example/site", { reason: "ca-compromise" });
  await clock.advance(SECOND);
  t.equal(await verdict(parent, lamp, certificate), "REVOKED_CERT");
});

t.test(
  "the CA answers for an expired certificate, so stored Data outlives a renewal until it is revoked",
  async (t) => {
    const world = await startCa(t);
    const lamp = await world.device("/example/lamp");
    const first = await lamp.enroll({ validity: 3 * DAY });
    world.clock.time += 2.5 * DAY;
    await lamp.renew();
    world.clock.time += DAY;
    t.equal(await verdict(world, lamp, first, { acceptRenewals: true }), "OK");
    const fetcher = networkFetcher(behindCache(world.face), { clock: world.clock });
    t.equal(await verdict(world, lamp, first, { acceptRenewals: true, fetcher }), "OK");
    t.equal((await world.ca.revoke("/example/lamp")).length, 1);
    await world.clock.advance(SECOND);
    t.equal(await verdict(world, lamp, first, { acceptRenewals: true }), "REVOKED_CERT");
  },
);

t.test("after a change of the CA's key, the former one answers for what it issued", async (t) => {
  const world = await startCa(t);
  const lamp = await world.device("/example/lamp");
  const certificate = await lamp.enroll();
  const { name } = await world.keyChain.createKey("/example");
  await world.keyChain.pib.setDefault("key", name);
  await world.clock.advance(2 * SECOND);
  t.ok((await world.ca.certificate()).keyName.equals(name));
  t.equal(await verdict(world, lamp, certificate), "OK");
  const [record] = await world.ca.revoke("/example/lamp");
  t.ok(await record.revokes(certificate, world.certificate));
});

t.test("however often the CA is asked, it signs one statement for each period", async (t) => {
  const world = await startCa(t, { statementPeriod: 2 * MINUTE });
  const certificate = await (await world.device("/example/lamp")).enroll();
  const signatures = new Set();
  for (let step = 0; step < 24; step++) {
    const answers = await Promise.all(Array.from({ length: 5 }, () => ask(world, certificate)));
    for (const { signatureValue } of answers) signatures.add(String(signatureValue));
    await world.clock.advance(10 * SECOND);
  }
  t.equal(signatures.size, 2);
});

t.test("an owner's record ends that key alone, and no other record is taken", async (t) => {
  const world = await startCa(t);
  const { lamp, certificates } = await renewedDevice(world);
  const { face, clock } = world;
  const options = { face, ca: world.certificate, clock };
  const own = async (certificate, time = clock.now()) =>
    RevocationRecord.issue(certificate, await lamp.keyChain.signer(`cert:${certificate.name}`), {
      ...{ reason: "key-compromise", clock: { now: () => time } },
    });

  const stranger = await makeParty("/example/lamp");
  const record = await own(certificates[0]);
  for (const [wrong, protocolCode] of [
    [RevocationRecord.decode(flipped(record.wire)), 3],
    [await own(certificates[0], clock.now() + HOUR), 6],
    [await RevocationRecord.issue(stranger.certificate, stranger.signer, { clock }), 4],
    [await Data.sign({ name: "/a" }, stranger.signer), 2],
  ]) {
    await t.rejects(sendRevocation(wrong, options), { code: "CA_REFUSED", protocolCode });
  }
  t.same(await world.store.revocations(certificates[0].keyName), []);

  const answer = await sendRevocation(record, options);
  t.ok(await answer.revokes(certificates[0], world.certificate));
  t.equal(answer.reason, "key-compromise");
  const verdicts = [];
  for (const certificate of certificates) verdicts.push(await verdict(world, lamp, certificate));
  t.same(verdicts, ["REVOKED_CERT", "REVOKED_CERT", "OK", "OK"]);
});
