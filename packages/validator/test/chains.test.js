import { HmacKey } from "@x/crypto";
import { Certificate, Data, Interest, digestSigner, hmacSigner, keySigner } from "@x/packet";
import { ValidationError, Validator, acceptAllPolicy, hierarchicalPolicy, offlineFetcher, reject } from "@x/validator";
import { trustedKeysPolicy, verifyBytes, verifyDigest, verifyPacket } from "@x/validator";
import fc from "fast-check";
import t from "tap";
import { DAY, HOUR, T0, TestClock } from "../../../tools/testing/clock.js";
import { flipped, makeParty, memoryKeyChain } from "../../../tools/testing/pki.js";

const root = await makeParty("/org");
const site = await makeParty("/org/site", root, { params: { type: "rsa" } });
const user = await makeParty("/org/site/user", site, { params: { type: "ed25519" } });
const data = await user.data("/org/site/user/note");
const names = (items) => items.map(({ name }) => String(name));
const anyKey = { check: () => ({ action: "verify" }) };

function validatorFor(parties = [site, user], options = {}) {
  const fetcher = offlineFetcher(parties.map(({ certificate }) => certificate));
  return new Validator({
    policy: hierarchicalPolicy(),
    anchors: [root.certificate],
    fetcher,
    clock: new TestClock(),
    ...options,
  });
}
const refusal = (promise) =>
  promise.then(
    () => new Error("it was accepted"),
    (error) => error,
  );

t.test("Data, Interests, certificates and bytes validate, with the signer first and the anchor last", async (t) => {
  const validator = validatorFor();
  const expected = names([user.certificate, site.certificate, root.certificate]);
  for (const packet of [
    data,
    data.wire,
    await user.command("/org/site/user/c"),
    await user.command("/org/site/user", { format: "v0.2" }),
  ]) {
    const { chain } = await validator.validate(packet);
    t.same(names(chain), expected);
    chain.length = 0;
  }
  t.same(names((await validator.validateCertificate(user.certificate.wire)).chain), expected.slice(1));
  await t.rejects(validator.validateCertificate(data), { code: "MALFORMED_CERT" });
});

t.test("a refusal carries the chain so far and marks the link that failed", async (t) => {
  const missing = await refusal(validatorFor([user]).validate(data));
  t.same([missing.code, names(missing.chain)], ["CANNOT_RETRIEVE_CERT", names([user.certificate])]);
  t.match(missing.trail, [{ failure: undefined }, { failure: /\/org\/site\/KEY\/k/ }]);

  const forged = await refusal(validatorFor().validate(flipped(data.wire)));
  t.same(
    forged.trail.map(({ failure, isAnchor }) => [!!failure, !!isAnchor]),
    [
      [true, false],
      [false, false],
      [false, false],
      [false, true],
    ],
  );

  const policy = { check: () => reject("no checker agreed", { rule: "notes", reasons: ["one", "two"] }) };
  const refused = await refusal(validatorFor([], { policy }).validate(data));
  t.match(refused, {
    code: "POLICY_ERROR",
    message: /"notes".*one; two/,
    trail: [{ rule: "notes", reasons: ["one", "two"] }],
  });
});

t.test("no change to a signed byte of the packet or of any certificate still validates", async (t) => {
  const command = await user.command("/org/site/user/c");
  for (const packet of [data, command]) {
    const wires = [packet.wire, user.certificate.wire, site.certificate.wire];
    // A forwarder may change an Interest's Nonce, so that is not signed.
    const nonceStart = packet.nonce ? packet.nonce.byteOffset - packet.wire.byteOffset - 2 : -9;
    const change = fc.tuple(fc.nat(2), fc.nat(), fc.integer({ min: 1, max: 255 }));
    const property = fc.asyncProperty(change, async ([which, position, mask]) => {
      const at = position % wires[which].length;
      fc.pre(which > 0 || at < nonceStart || at >= nonceStart + 6);
      const changed = wires.map((wire, index) =>
        wire.map((byte, offset) => (index === which && offset === at ? byte ^ mask : byte)),
      );
      const fetch = async (locator) => [Data.decode(changed[locator.equals(user.keyName) ? 1 : 2])];
      return (await refusal(validatorFor([], { fetcher: { fetch } }).validate(changed[0]))) instanceof ValidationError;
    });
    await t.resolves(fc.assert(property, { seed: 4, numRuns: 1500 }));
  }
});

t.test("whatever it is given, and whatever a policy does, it rejects with a ValidationError", async (t) => {
  for (const input of [undefined, null, "text", {}, new Uint8Array(), Uint8Array.of(5, 0)]) {
    await t.rejects(validatorFor().validate(input), { name: "ValidationError", code: "MALFORMED_PACKET" });
  }
  const answers = [undefined, true, {}, { action: "allow" }, Promise.resolve(null)];
  for (const check of [() => JSON.parse("{"), async () => JSON.parse("{"), ...answers.map((answer) => () => answer)]) {
    await t.rejects(validatorFor(undefined, { policy: { check } }).validate(data), {
      name: "ValidationError",
      code: "POLICY_ERROR",
    });
  }
  await t.rejects(validatorFor().validate(data, { at: new Date(NaN) }), { name: "ValidationError" });
  t.throws(() => new Validator({}), { code: "INVALID_ARGUMENT" });
  t.throws(() => validatorFor([], { maxDepth: NaN }), { code: "INVALID_ARGUMENT" });
});

t.test("a digest or HMAC never passes for a signature, and the declared type must fit the key", async (t) => {
  const validator = validatorFor(undefined, { policy: anyKey });
  const sign = (signer) => Data.sign({ name: "/org/site/user/note" }, signer);
  await t.rejects(validator.validate(await sign({ ...digestSigner(), keyLocator: user.keyName })), {
    code: "POLICY_ERROR",
  });
  for (const signer of [hmacSigner(user.key.publicKey.spki, user.keyName), { ...user.signer, type: 3 }]) {
    await t.rejects(validator.validate(await sign(signer)), { code: "INVALID_SIGNATURE" });
  }
  await t.rejects(validator.validate(await sign({ ...user.signer, keyLocator: undefined })), {
    code: "INVALID_KEY_LOCATOR",
  });
  await t.rejects(validator.validate(Interest.create({ name: "/org" })), { code: "MALFORMED_SIGNATURE" });
});

t.test("a policy can accept a packet unchecked, but never a certificate of a chain", async (t) => {
  t.same((await validatorFor([], { policy: acceptAllPolicy() }).validate(Interest.create({ name: "/a" }))).chain, []);
  const policy = { check: ({ kind }) => ({ action: kind === "certificate" ? "accept" : "verify" }) };
  await t.rejects(validatorFor(undefined, { policy }).validate(data), { code: "POLICY_ERROR" });
});

t.test("an identity under KEY can neither pose as its parent's key nor certify one", async (t) => {
  const nested = await makeParty("/org/site/KEY/x", site);
  const posing = await Data.sign({ name: "/org/site/news" }, keySigner(nested.key, "/org/site/KEY/x"));
  const fetch = async (locator) =>
    [site, nested].map(({ certificate }) => certificate).filter(({ name }) => locator.isPrefixOf(name));
  await t.rejects(validatorFor([], { fetcher: { fetch } }).validate(posing), { code: "MALFORMED_CERT" });

  const usurper = await makeParty("/org/site", nested, { keyId: "x" });
  await t.rejects(validatorFor([site, nested, usurper]).validate(await usurper.data("/org/site/news")), {
    code: "POLICY_ERROR",
  });
});

t.test("an expired, self-signed, forged or disallowed certificate does not hide a good one", async (t) => {
  const stranger = await makeParty("/other", root);
  const later = { notAfter: T0 + 900 * DAY };
  const bad = [
    await makeParty("/org/site/user", site, {
      key: user.key,
      version: 1,
      validity: { notBefore: 0, notAfter: T0 - DAY },
    }),
    await makeParty("/org/site/user", undefined, { key: user.key, validity: later }),
    await makeParty("/org/site/user", await makeParty("/org/site"), { version: 2, validity: later }),
    await makeParty("/org/site/user", stranger, { key: user.key, version: 3, validity: later }),
  ];
  const validator = validatorFor([...bad, stranger, site, user]);
  for (const { certificate } of bad) validator.cacheUnverified(certificate);
  t.same(names((await validator.validate(data)).chain)[0], String(user.certificate.name));
  await t.rejects(validatorFor([bad[1], bad[0], site]).validate(data), { code: "EXPIRED_CERT" });
});

t.test("a maze of certificates is given up on", async (t) => {
  let fetches = 0;
  const fetch = async (keyName) =>
    Promise.all(
      [1, 2, 3].map((version) => {
        const issuer = keySigner(root.key, `/org/KEY/n${++fetches}`);
        return Certificate.issue(
          { keyName, publicKey: user.key.publicKey, version, validity: { notBefore: T0 } },
          issuer,
        );
      }),
    );
  await t.rejects(validatorFor([], { fetcher: { fetch } }).validate(data), { code: "EXCEEDED_DEPTH_LIMIT" });
  t.ok(fetches < 1000);
});

t.test("the depth limit also counts a chain that is cached", async (t) => {
  const validator = validatorFor(undefined, { maxDepth: 2 });
  await validator.validate(await site.data("/org/site/a"));
  await t.rejects(validator.validate(data), { code: "EXCEEDED_DEPTH_LIMIT" });
});

t.test("stored data is judged as of a given time, which leaves later verdicts alone", async (t) => {
  const validator = validatorFor(undefined, { clock: new TestClock(T0 + 400 * DAY) });
  await t.rejects(validator.validate(data), { code: "EXPIRED_CERT" });
  await t.resolves(validator.validate(data, { at: new Date(T0) }));
  await t.rejects(validator.validate(data), { code: "EXPIRED_CERT" });
  await t.rejects(validator.validate(data, { at: T0 - HOUR }), { message: /not valid before/ });
});

t.test("a certificate that is itself the packet must be in date, also as plain Data", async (t) => {
  const { certificate } = await makeParty("/org/old", root, { validity: { notBefore: 0, notAfter: 1000 } });
  await t.rejects(validatorFor().validate(Data.decode(certificate.wire)), { code: "EXPIRED_CERT" });
});

t.test("revocation is asked about every link, cached or not, and a hook that fails refuses", async (t) => {
  let revoked;
  const isRevoked = async ({ name }) => (revoked === "broken" ? JSON.parse("{") : name.equals(revoked ?? "/"));
  const validator = validatorFor(undefined, { isRevoked });
  await validator.validate(data);
  for (const { certificate } of [user, site, root]) {
    revoked = certificate.name;
    await t.rejects(validator.validate(data), { code: "REVOKED_CERT", message: String(revoked) });
    await t.rejects(validator.validateCertificate(user.certificate), { code: "REVOKED_CERT" });
    t.equal(await validator.findTrusted(user.keyName), undefined);
  }
  revoked = "broken";
  await t.rejects(validator.validate(data), { code: "POLICY_ERROR" });
});

t.test("a policy sees the certificate that is really used", async (t) => {
  const checkSigner = ({ issuerId }) => (issuerId.equals("ca") ? reject("not that issuer") : undefined);
  const policy = {
    check: ({ kind }) => ({ action: "verify", checkSigner: kind === "data" ? checkSigner : undefined }),
  };
  const other = await makeParty("/org/site/user", site, { key: user.key, issuerId: "other" });
  await t.rejects(validatorFor(undefined, { policy }).validate(data), { message: /not that issuer/ });
  t.same(
    names((await validatorFor([site, user, other], { policy }).validate(data)).chain)[0],
    String(other.certificate.name),
  );
});

t.test("given keys are trusted for any name, a certificate's only while it is valid", async (t) => {
  const secret = HmacKey.generate();
  const validator = validatorFor([], {
    policy: trustedKeysPolicy([user.certificate, { name: "/shared", key: secret }]),
  });
  await t.resolves(validator.validate(await user.data("/anything")));
  await t.resolves(validator.validate(await Data.sign({ name: "/a" }, hmacSigner(secret, "/shared"))));
  await t.rejects(validator.validate(await Data.sign({ name: "/a" }, hmacSigner(HmacKey.generate(), "/shared"))), {
    code: "INVALID_SIGNATURE",
  });
  await t.rejects(validator.validate(await root.data("/org/a")), { code: "POLICY_ERROR" });
  await t.rejects(validator.validate(data, { at: 0 }), { code: "EXPIRED_CERT" });
});

t.test("a PIB's key is trusted, and so is what it certified, until it is deleted", async (t) => {
  const keyChain = await memoryKeyChain();
  await keyChain.importPrivateKey(site.keyName, site.key);
  const validator = validatorFor([user], { policy: trustedKeysPolicy(keyChain.pib, hierarchicalPolicy()) });
  const packets = [await keyChain.signData({ name: "/org/site/a" }), data];
  for (const packet of packets) await t.resolves(validator.validate(packet));
  await keyChain.deleteIdentity("/org/site");
  for (const packet of packets) await t.rejects(validator.validate(packet), { code: "CANNOT_RETRIEVE_CERT" });
});

t.test("the helpers check one signature, and an undecodable key gives false", async (t) => {
  for (const key of [user.certificate, user.key.publicKey, user.key.publicKey.spki]) {
    t.ok(await verifyPacket(data, key));
    t.ok(await verifyBytes(data.signedPortion, data.signatureValue, key));
  }
  for (const key of [root.certificate, Uint8Array.of(1), undefined]) t.notOk(await verifyPacket(data, key));
  t.notOk(await verifyPacket(Interest.create({ name: "/a" }), user.certificate));
  const digested = await Data.sign({ name: "/a" }, digestSigner());
  t.same(
    [digested, Data.decode(flipped(digested.wire)), data].map((packet) => verifyDigest(packet)),
    [true, false, false],
  );
  t.ok(verifyDigest(digested.signedPortion, digested.signatureValue));
});

t.test("a stream is validated in order, each packet with its own result", async (t) => {
  async function* stream() {
    for (let index = 0; index < 100; index++)
      yield index % 10 === 3 ? flipped(data.wire) : (await user.data(`/org/site/user/${index}`)).wire;
  }
  const seen = [];
  for await (const { value, reason } of validatorFor().validateAll(stream()))
    seen.push(reason?.code ?? String(value.packet.name.at(-1)));
  t.same(
    seen,
    Array.from({ length: 100 }, (_, index) => (index % 10 === 3 ? "INVALID_SIGNATURE" : String(index))),
  );
});
