import { Certificate, Data, keySigner } from "@x/packet";
import { Validator, hierarchicalPolicy, offlineFetcher, trustedKeysPolicy } from "@x/validator";
import t from "tap";
import { DAY, HOUR, MINUTE, T0, TestClock } from "../../../tools/testing/clock.js";
import { flipped, makeParty } from "../../../tools/testing/pki.js";

const BRIEF = { version: 1, validity: { notBefore: T0, notAfter: T0 + HOUR } };
/** The party, with a KeyLocator that names its certificate. */
const naming = (party) => ({ ...party, signer: keySigner(party.key, party.certificate.name) });
const renew = (party, issuer, options) =>
  makeParty(party.certificate.identity, issuer, { key: party.key, version: 2, ...options });
const dataOf = (party) => Data.sign({ name: party.certificate.identity.append("note") }, party.signer);

const root = await makeParty("/org");
const old = naming(await makeParty("/org/user", root, BRIEF));
const renewed = await renew(old, root);
const stored = await dataOf(old);

function setUp(served, options) {
  const network = { fetches: 0, served, clock: new TestClock(T0 + DAY), revoked: [] };
  const fetch = (locator) => {
    network.fetches++;
    return offlineFetcher(network.served.map(({ certificate }) => certificate)).fetch(locator);
  };
  const validator = new Validator({
    policy: hierarchicalPolicy(),
    anchors: [root.certificate],
    fetcher: { fetch },
    acceptRenewals: true,
    isRevoked: ({ wire }) => network.revoked.some(({ certificate }) => Buffer.from(wire).equals(certificate.wire)),
    clock: network.clock,
    ...options,
  });
  return [validator, network];
}

t.test("stored Data outlives a renewal only under acceptRenewals, and is fetched for once", async (t) => {
  await t.rejects(setUp([old, renewed], { acceptRenewals: undefined })[0].validate(stored), { code: "EXPIRED_CERT" });
  for (const options of [{}, { isRevoked: undefined }]) {
    const [validator, network] = setUp([old, renewed], options);
    for (let round = 0; round < 3; round++) {
      t.same((await validator.validate(stored)).chain, [renewed.certificate, root.certificate]);
    }
    t.equal(network.fetches, 2);
    t.equal((await validator.validate(stored, { at: T0 })).chain[0], old.certificate);
    await t.rejects(validator.validateCertificate(old.certificate), { code: "EXPIRED_CERT" });
    await t.rejects(validator.validate(flipped(stored.wire)), { code: "INVALID_SIGNATURE" });
  }
});

t.test("only a later, valid certificate of the same issuer id and public key stands in", async (t) => {
  for (const other of [
    await renew(old, root, { issuerId: "other" }),
    await renew(old, root, { key: undefined }),
    await renew(old, root, { version: 0 }),
    await renew(old, root, { validity: { notBefore: T0, notAfter: T0 + 2 * HOUR } }),
    await renew(old, await makeParty("/org")),
  ]) {
    await t.rejects(setUp([old, other])[0].validate(stored), { code: "EXPIRED_CERT", message: /no renewal can stand/ });
  }
  await t.rejects(setUp([renewed])[0].validate(stored), { code: "CANNOT_RETRIEVE_CERT" });
  const early = naming(await makeParty("/org/user", root, { version: 1, validity: { notBefore: T0 + 2 * DAY } }));
  await t.rejects(setUp([early, await renew(early, root)])[0].validate(await dataOf(early)), /not valid before/);
});

t.test("revoking the named certificate or its renewal ends the stand-in, cached or not", async (t) => {
  for (const party of [old, renewed]) {
    const [[warm, network], [cold, other]] = [setUp([old, renewed]), setUp([old, renewed])];
    await warm.validate(stored);
    network.revoked = other.revoked = [party];
    for (const validator of [warm, cold]) {
      await t.rejects(validator.validate(stored), { code: "REVOKED_CERT", message: `${party.certificate.name}` });
    }
  }
});

t.test("a forged copy of the named certificate does not hide its revocation", async (t) => {
  const [validator, network] = setUp([{ certificate: Certificate.decode(flipped(old.certificate.wire)) }, renewed]);
  network.revoked = [old];
  await t.rejects(validator.validate(stored), { code: "EXPIRED_CERT", message: /signature was not made/ });
});

t.test("what a CA has issued outlives the CA's renewal, and the root's", async (t) => {
  const oldRoot = naming(await makeParty("/org", undefined, BRIEF));
  const ca = naming(await makeParty("/org/ca", oldRoot, BRIEF));
  const [newRoot, newCa] = [await renew(oldRoot), await renew(ca, oldRoot)];
  const device = naming(await makeParty("/org/ca/device", ca));
  const [validator, network] = setUp([oldRoot, ca, newCa, device], { anchors: [newRoot.certificate] });
  const packet = await dataOf(device);
  t.same((await validator.validate(packet)).chain, [device.certificate, newCa.certificate, newRoot.certificate]);
  network.revoked = [ca];
  await t.rejects(validator.validate(packet), { code: "REVOKED_CERT" });
});

t.test("a renewal by the issuer's new key stands in, unless the old key is revoked", async (t) => {
  const [before, after] = [
    await makeParty("/org", root, { ...BRIEF, keyId: "1" }),
    await makeParty("/org", root, { keyId: "2" }),
  ];
  const user = naming(await makeParty("/org/user", before, BRIEF));
  const [validator, network] = setUp([before, after, user, await renew(user, after)]);
  const packet = await dataOf(user);
  await t.resolves(validator.validate(packet));
  network.revoked = [before];
  await t.rejects(validator.validate(packet), { code: "REVOKED_CERT" });
});

t.test("a renewal by a key that the policy trusts stands in, unless the named certificate is revoked", async (t) => {
  const policy = trustedKeysPolicy([root.certificate], hierarchicalPolicy());
  const [validator, network] = setUp([old, renewed], { policy, anchors: [] });
  t.same((await validator.validate(stored)).chain, [renewed.certificate]);
  network.revoked = [old];
  await t.rejects(validator.validate(stored), { code: "REVOKED_CERT" });
});

t.test("a stand-in lasts no longer than the vouched-for issuer of the expired certificate", async (t) => {
  const former = await makeParty("/org", undefined, { keyId: "former" });
  const user = naming(await makeParty("/org/user", former, BRIEF));
  const [validator, { clock }] = setUp([user, await renew(user, root)]);
  const packet = await dataOf(user);
  validator.cacheVerified(former.certificate);
  await clock.advance(HOUR - MINUTE);
  await t.resolves(validator.validate(packet));
  await clock.advance(MINUTE);
  await t.rejects(validator.validate(packet), { code: "EXPIRED_CERT" });
});

const remade = await renew(renewed, root, { key: undefined, version: 3 });

t.test("a cached certificate does not hide a re-made key that the validator has", async (t) => {
  const [offered] = setUp([renewed]);
  const [listed] = setUp([], { fetcher: offlineFetcher([renewed.certificate, remade.certificate]) });
  for (const validator of [offered, listed]) await validator.validate(await dataOf(naming(renewed)));
  offered.cacheUnverified(remade.certificate);
  for (const validator of [offered, listed]) await t.resolves(validator.validate(await dataOf(remade)));
});

t.test("a re-made key is looked for once a minute, however many forgeries come", async (t) => {
  const [validator, network] = setUp([renewed]);
  const [packet, next] = [await dataOf(renewed), await dataOf(remade)];
  await validator.validate(packet);
  await network.clock.advance(MINUTE);
  for (let count = 0; count < 5; count++) await t.rejects(validator.validate(flipped(packet.wire)));
  network.served = [remade];
  await t.rejects(validator.validate(next), { code: "INVALID_SIGNATURE" });
  t.equal(network.fetches, 2);
  await network.clock.advance(MINUTE);
  await t.resolves(validator.validate(next));
});

t.test("a key that is re-made after its revocation is looked for at once", async (t) => {
  const [validator, network] = setUp([renewed]);
  network.revoked = [renewed];
  await t.rejects(validator.validate(await dataOf(renewed)), { code: "REVOKED_CERT" });
  network.served = [remade];
  await t.resolves(validator.validate(await dataOf(remade)));
});
