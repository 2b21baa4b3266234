import t from "tap";
import { PrivateKey } from "@x/crypto";
import { MemoryNetwork } from "@x/face";
import { Data, Interest, Name, digestSigner, hmacSigner, keySigner } from "@x/packet";
import { IdentityManager, KeyChainV1, NoVerifyPolicyManager, PolicyManager } from "@x/security-v1";
import { PolicyVerifier, SelfVerifyPolicyManager } from "@x/security-v1";
import { ValidationError, reject, verifyBytes } from "@x/validator";
import { DAY, MINUTE, T0, TestClock } from "../../../tools/testing/clock.js";
import { flipped, makeParty, memoryKeyChain } from "../../../tools/testing/pki.js";
import { CONTENTS, EC, bytes, clock, hierarchy, names, ndnJsStore, outcome, party, sql } from "./fixtures.js";

/** Trusts one certificate and whatever leads to it. `hooks` replace its methods. */
function anchoredAt(anchor, hooks) {
  class Anchored extends PolicyManager {
    checkVerificationPolicy({ signatureInfo }) {
      const isAnchor = signatureInfo?.keyLocator?.isPrefixOf(anchor.name);
      return isAnchor ? { action: "verify", trusted: [anchor] } : { action: "verify", fetch: true };
    }
  }
  return Object.assign(new Anchored(), hooks);
}

const { root, ksk, dsk } = await hierarchy();
const data = await dsk.data("/example/alice/note");
const certificates = [ksk.certificate, dsk.certificate];
const verifierWith = (options, hooks) =>
  new PolicyVerifier({ policyManager: anchoredAt(root.certificate, hooks), certificates, clock, ...options });

async function keyChainWith(hooks) {
  const identityManager = IdentityManager.inMemory({ clock });
  for (const name of ["/default", "/a"]) await identityManager.createIdentity(name, EC);
  const policyManager = Object.assign(new SelfVerifyPolicyManager(identityManager), hooks);
  return new KeyChainV1({ identityManager, policyManager, clock });
}

t.test("a chain leads from a data-signing key through a key-signing key to an anchor, over a face", async (t) => {
  const network = new MemoryNetwork({ clock: new TestClock() });
  t.teardown(() => network.close());
  const asked = [];
  await network.face().serve("/example", (interest) => {
    asked.push(`${interest.name}`);
    return certificates.find((certificate) => interest.matches(certificate));
  });
  const verifier = verifierWith({ certificates: [], face: network.face(), network: { retries: 0 } });
  const results = await Promise.all(Array.from({ length: 20 }, () => verifier.verify(data.wire)));
  for (const { chain } of results) t.same(names(chain), names([dsk.certificate, ksk.certificate, root.certificate]));
  t.equal(await outcome(verifier.verify(flipped(data.wire))), "INVALID_SIGNATURE");
  t.same(asked, names([dsk.certificate.keyLocator, ksk.certificate.keyLocator]), "each is fetched once");
  const stranger = await (await party("/elsewhere/ksk-1")).data("/x");
  await t.rejects(verifier.verify(stranger), { code: "CANNOT_RETRIEVE_CERT", message: /elsewhere.KEY.ksk-1/ });
});

t.test("requireVerify and skipVerifyAndTrust: a packet is verified, else trusted, else refused", async (t) => {
  const forged = Data.decode(flipped(data.wire));
  const judge = (requires, skips) =>
    outcome(verifierWith({}, { requireVerify: () => requires, skipVerifyAndTrust: async () => skips }).verify(forged));
  t.equal(await judge(true, true), "INVALID_SIGNATURE");
  t.equal(await judge(undefined, true), "INVALID_SIGNATURE");
  t.equal(await judge(false, true), "OK");
  t.equal(await judge(false, false), "POLICY_ERROR");
  t.equal(await judge(false, "yes"), "POLICY_ERROR");
});

t.test("skipVerifyAndTrust never lets a certificate into a chain", async (t) => {
  const impostor = await party("/example/alice/dsk-9");
  const hooks = { requireVerify: ({ contentType }) => contentType !== 2, skipVerifyAndTrust: () => true };
  const verifier = verifierWith({ certificates: [impostor.certificate] }, hooks);
  t.equal(await outcome(verifier.verify(await impostor.data("/example/alice/x"))), "LOOP_DETECTED");
});

t.test("checkVerificationPolicy is asked at each step, and can refuse at any", async (t) => {
  const inner = anchoredAt(root.certificate);
  const steps = [];
  const spy = (packet, stepCount) => (steps.push([`${packet.name}`, stepCount]), inner.checkVerificationPolicy(packet));
  await verifierWith({}, { checkVerificationPolicy: spy }).verify(data);
  t.same(
    steps,
    names([data, dsk.certificate, ksk.certificate]).map((name, index) => [name, index]),
  );

  const strict = (packet, stepCount) => (stepCount < 2 ? inner.checkVerificationPolicy(packet) : reject("too far"));
  const error = await verifierWith({}, { checkVerificationPolicy: strict })
    .verify(data)
    .catch((error) => error);
  t.type(error, ValidationError);
  t.same(
    error.trail.map(({ failure }) => failure),
    [undefined, undefined, "too far"],
  );
  for (const broken of [
    () => undefined,
    () => true,
    () => ({ action: "verify" }),
    () => Promise.reject(new Error("x")),
  ]) {
    t.equal(await outcome(verifierWith({}, { checkVerificationPolicy: broken }).verify(data)), "POLICY_ERROR");
  }
});

t.test("inferSigningIdentity chooses the signer when the caller does not", async (t) => {
  const keyChain = await keyChainWith({
    inferSigningIdentity: (name) => (name.length > 1 ? name.slice(0, 1) : undefined),
  });
  const signerOf = async (name, choice) =>
    `${(await keyChain.signData({ name }, choice)).signatureInfo.keyLocator.at(0)}`;
  t.same(
    [await signerOf("/a/x"), await signerOf("/x"), await signerOf("/a/x", { identity: "/default" })],
    ["a", "default", "default"],
  );
  await t.rejects(signerOf("/unknown/x"), { code: "NOT_FOUND" });
  const input = Uint8Array.of(1);
  const { publicKey } = await keyChain.identityManager.defaultCertificate("/a");
  t.ok(await verifyBytes(input, await keyChain.signBytes(input, { identity: "/a" }), publicKey));
});

t.test("checkSigningPolicy is asked however the signer was chosen", async (t) => {
  const keyChain = await keyChainWith({
    checkSigningPolicy: async (name, certificate) => name.at(0).equals(certificate.at(0)),
  });
  const { name: certificate } = await keyChain.identityManager.defaultCertificate("/a");
  for (const choice of [{ identity: "/a" }, { certificate }]) {
    t.equal(await outcome(keyChain.signData({ name: "/a/x" }, choice)), "OK");
    t.equal(await outcome(keyChain.signData({ name: "/b/x" }, choice)), "SIGNING_REFUSED");
  }
  t.equal(await outcome(keyChain.signInterest({ name: "/a/x" })), "SIGNING_REFUSED");
});

t.test("no-verify trusts anything that decodes", async (t) => {
  const verifier = new PolicyVerifier({ policyManager: new NoVerifyPolicyManager() });
  for (const packet of [flipped(data.wire), Interest.create({ name: "/a" })])
    t.same((await verifier.verify(packet)).chain, []);
  t.equal(await outcome(verifier.verify(Uint8Array.of(6, 1))), "MALFORMED_PACKET");
  t.throws(() => new PolicyVerifier({}), { code: "INVALID_ARGUMENT" });
});

t.test("self-verify, the default, trusts the store's keys within their dates, and nothing else", async (t) => {
  const { identityManager } = await keyChainWith();
  const keyChain = new KeyChainV1({ identityManager, clock });
  const own = await keyChain.signData({ name: "/anything" });
  t.equal(await outcome(keyChain.verify(own)), "OK");
  t.equal(await outcome(keyChain.verify(own, { at: T0 + 731 * DAY })), "EXPIRED_CERT");
  t.equal(await outcome(keyChain.verify(own, { at: NaN })), "POLICY_ERROR");
  t.equal(await outcome(keyChain.verify(flipped(own.wire))), "INVALID_SIGNATURE");
  t.equal(await outcome(keyChain.verify(data)), "POLICY_ERROR");
  t.equal(await outcome(keyChain.verify(await Data.sign({ name: "/a" }, digestSigner()))), "POLICY_ERROR");

  await identityManager.importKey(dsk.keyName, dsk.key);
  t.same((await keyChain.verify(data)).chain, [], "a key without a certificate");
  await identityManager.addCertificate(dsk.certificate);
  await identityManager.revokeCertificate(dsk.certificate.name);
  const respelt = await Data.sign({ name: "/x" }, keySigner(dsk.key, "/KEY/example/alice/dsk-3/ID-CERT"));
  const alone = new PolicyVerifier({ policyManager: new SelfVerifyPolicyManager(identityManager), clock });
  t.equal(await outcome(alone.verify(respelt)), "REVOKED_CERT", "another KeyLocator does not get round a revocation");
});

t.test("a PolicyManager verifies for a v2 key chain", async (t) => {
  const keyChain = await memoryKeyChain();
  await keyChain.createIdentity("/a");
  const verifier = new PolicyVerifier({ policyManager: new SelfVerifyPolicyManager(keyChain.pib), clock });
  const [own, command] = [await keyChain.signData({ name: "/a/x" }), await keyChain.signInterest({ name: "/a/do" })];
  t.same([await outcome(verifier.verify(own)), await outcome(verifier.verify(command))], ["OK", "OK"]);
  t.equal(await outcome(verifier.verify(command)), "POLICY_ERROR");
  await keyChain.deleteIdentity("/a");
  t.equal(await outcome(verifier.verify(own)), "POLICY_ERROR");

  const anchor = await makeParty("/v2");
  const leaf = await makeParty("/v2/leaf", anchor);
  const chained = new PolicyVerifier({
    policyManager: anchoredAt(anchor.certificate),
    certificates: [leaf.certificate],
    clock,
  });
  t.same(
    names((await chained.verify(await leaf.data("/v2/leaf/x"))).chain),
    names([leaf.certificate, anchor.certificate]),
  );
});

t.test("the signature's type must fit the key", async (t) => {
  const { keyLocator, spki } = dsk.certificate;
  for (const signer of [{ ...dsk.signer, type: 1 }, hmacSigner(spki, keyLocator)]) {
    t.equal(await outcome(verifierWith().verify(await Data.sign({ name: "/x" }, signer))), "INVALID_SIGNATURE");
  }
  t.equal(
    await outcome(verifierWith().verify(await Data.sign({ name: "/x" }, { ...digestSigner(), keyLocator }))),
    "POLICY_ERROR",
  );
});

t.test("the dates of every certificate count, cached or not, also when it is the packet", async (t) => {
  const validity = { notBefore: T0, notAfter: T0 + DAY };
  const brief = await party(ksk.keyName, root, { key: ksk.key, validity });
  const verifier = verifierWith({ certificates: [brief.certificate, dsk.certificate] });
  t.equal(await outcome(verifier.verify(data)), "OK");
  for (const at of [T0 - 1, T0 + DAY + 1]) t.equal(await outcome(verifier.verify(data, { at })), "EXPIRED_CERT");
  t.equal(await outcome(verifier.verify(brief.certificate.wire, { at: T0 + 2 * DAY })), "EXPIRED_CERT");
  const both = verifierWith({ certificates: [brief.certificate, ...certificates] });
  t.equal(await outcome(both.verify(data, { at: T0 + 2 * DAY })), "OK", "an expired one does not hide a good one");
  const oldAnchor = (await party(root.keyName, undefined, { key: root.key, validity })).certificate;
  t.equal(
    await outcome(verifierWith({ policyManager: anchoredAt(oldAnchor) }).verify(data, { at: T0 + 2 * DAY })),
    "EXPIRED_CERT",
  );
});

t.test("revoking any link ends trust in a chain that was cached", async (t) => {
  for (const { certificate } of [root, ksk, dsk]) {
    const identityManager = IdentityManager.inMemory({ clock });
    await identityManager.addCertificate(dsk.certificate);
    const policyManager = anchoredAt(root.certificate);
    const keyChain = new KeyChainV1({ identityManager, policyManager, certificates: [ksk.certificate], clock });
    t.equal(await outcome(keyChain.verify(data)), "OK");
    await identityManager.revokeKey(certificate);
    t.equal(await outcome(keyChain.verify(data)), "REVOKED_CERT");
  }
  const isRevoked = () => Promise.reject(new Error("no answer"));
  t.equal(await outcome(verifierWith({ isRevoked }).verify(data)), "POLICY_ERROR");
});

t.test("revoking a key ends trust in it also where a policy names it without a certificate", async (t) => {
  const identityManager = IdentityManager.inMemory({ clock });
  const trusted = [{ keyName: dsk.keyName, publicKey: dsk.key.publicKey }];
  const policyManager = anchoredAt(root.certificate, {
    checkVerificationPolicy: () => ({ action: "verify", trusted }),
  });
  const keyChain = new KeyChainV1({ identityManager, policyManager, clock });
  t.equal(await outcome(keyChain.verify(data)), "OK");
  await identityManager.revokeKey(dsk.certificate);
  t.equal(await outcome(keyChain.verify(data)), "REVOKED_CERT");
});

t.test("a revocation during a fetch counts", async (t) => {
  let revoked = false;
  const fetchers = [{ fetch: async () => ((revoked = true), [ksk.certificate]) }];
  const isRevoked = (certificate) => revoked && certificate === dsk.certificate;
  t.equal(
    await outcome(verifierWith({ certificates: [dsk.certificate], fetchers, isRevoked }).verify(data)),
    "REVOKED_CERT",
  );
});

t.test("the step limit holds, also for a cached chain, and loops end", async (t) => {
  t.equal(await outcome(verifierWith({ maxSteps: 2 }).verify(data)), "OK");
  const short = verifierWith({ maxSteps: 1 });
  t.equal(await outcome(short.verify(await ksk.data("/x"))), "OK");
  t.equal(await outcome(short.verify(data)), "EXCEEDED_DEPTH_LIMIT");
  t.throws(() => verifierWith({ maxSteps: NaN }), { code: "INVALID_ARGUMENT" });

  const a = await party("/a/ksk-1");
  const b = await party("/b/ksk-1", a);
  const circle = [b.certificate, (await party(a.keyName, b, { key: a.key })).certificate];
  t.equal(await outcome(verifierWith({ certificates: circle }).verify(await a.data("/x"))), "LOOP_DETECTED");
});

t.test("a fetched packet that is not the certificate asked for, or is forged, is refused", async (t) => {
  const forged = await party(ksk.keyName, {
    signer: keySigner(await PrivateKey.generate(), root.certificate.keyLocator),
  });
  const packet = await forged.data("/x");
  const judge = (answer) =>
    outcome(verifierWith({ certificates: [], fetchers: [{ fetch: async () => [answer] }] }).verify(packet));
  t.equal(await judge(forged.certificate), "INVALID_SIGNATURE");
  t.equal(await judge(data), "MALFORMED_CERT");
  t.equal(await judge((await party("/example/bob/ksk-2", root, { key: forged.key })).certificate), "MALFORMED_CERT");
  const under = await party(Name.from("/example/alice/ksk-2/ID-CERT/ksk-5"), root, { key: forged.key });
  t.ok(packet.signatureInfo.keyLocator.isPrefixOf(under.certificate.name));
  t.equal(await judge(under.certificate), "MALFORMED_CERT", "though its name starts with the KeyLocator");
});

t.test("an unknown critical extension refuses a certificate", async (t) => {
  const judge = async (critical, knownExtensions) => {
    const extensions = [{ oid: "2.5.29.30", critical, value: new Uint8Array() }];
    const leaf = await party("/example/bob/ksk-1", root, { extensions });
    return outcome(verifierWith({ certificates: [leaf.certificate], knownExtensions }).verify(await leaf.data("/x")));
  };
  t.same([await judge(false), await judge(true), await judge(true, ["2.5.29.30"])], ["OK", "MALFORMED_CERT", "OK"]);
});

t.test("a command is accepted once, and a forged or stale one leaves no record", async (t) => {
  const verifier = verifierWith();
  const command = await dsk.command("/example/alice/do");
  const forger = { ...keySigner(await PrivateKey.generate(), dsk.certificate.keyLocator) };
  const forged = await Interest.sign({ name: "/do" }, forger, { format: "v0.2-command", time: T0 + MINUTE });
  t.equal(await outcome(verifier.verify(forged)), "INVALID_SIGNATURE");
  t.equal(await outcome(verifier.verify(await dsk.command("/do", T0 + 3 * MINUTE))), "POLICY_ERROR");
  const outcomes = await Promise.all(Array.from({ length: 20 }, () => outcome(verifier.verify(command))));
  t.equal(outcomes.filter((result) => result === "OK").length, 1);
  t.equal(await outcome(verifier.verify(await dsk.command("/do", T0 - 1))), "POLICY_ERROR");
  t.equal(await outcome(verifier.verify(await dsk.command("/do", T0 + 1))), "OK");
  t.equal(await outcome(verifier.verify(Interest.create({ name: "/do" }))), "MALFORMED_SIGNATURE");

  const timeless = await Interest.sign({ name: "/do" }, dsk.signer, { format: "v0.2" });
  t.equal(await outcome(verifier.verify(timeless)), "POLICY_ERROR");
  t.equal(await outcome(verifierWith({ replay: false }).verify(timeless)), "OK");
});

t.test("the key chain's commands have v1's form and times that never repeat", async (t) => {
  const keyChain = await keyChainWith();
  for (const time of [T0, T0 + 1]) {
    const { packet } = await keyChain.verify(await keyChain.signInterest({ name: "/do" }));
    t.same([packet.name.length, packet.signatureFormat, packet.signatureInfo.time], [5, "v0.2", time]);
  }
});

t.test("a verification can be cancelled while it fetches", async (t) => {
  const controller = new AbortController();
  const fetch = async (_, { signal }) => (controller.abort(), signal.throwIfAborted());
  const verifier = verifierWith({ certificates: [], fetchers: [{ fetch }] });
  t.equal(await outcome(verifier.verify(data, { signal: controller.signal })), "ABORTED");
});

t.test("self-verify does not fall back to the bare key when the certificates cannot be read", async (t) => {
  for (const damage of ["DROP TABLE Certificate", "UPDATE Certificate SET cert_name = 'lost ' || rowid"]) {
    const directory = ndnJsStore(t);
    const identityManager = await IdentityManager.open({ directory, readOnly: true, clock });
    const verifier = new PolicyVerifier({ policyManager: new SelfVerifyPolicyManager(identityManager), clock });
    const data = Data.decode(bytes(CONTENTS[0].signedData));
    await t.resolves(verifier.verify(data));
    await sql(directory, damage);
    await t.rejects(verifier.verify(data), { name: "ValidationError", message: /cannot list the certificates/ });
    await identityManager.close();
  }
});
