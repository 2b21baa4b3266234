// ndn-js 0.20 is the peer. It needs no native add-on to decode, verify, or sign with a key that it is given.
import { createRequire } from "node:module";
import path from "node:path";
import t from "tap";
import { PrivateKey } from "@x/crypto";
import { Interest, SafeBag } from "@x/packet";
import { ConfigPolicyManager, IdentityCertificate, IdentityManager, KeyChainV1, PolicyVerifier } from "@x/security-v1";
import { verifyPacket } from "@x/validator";
import { DAY, T0, TestClock } from "../testing/clock.js";
import { flipped, memoryKeyChain } from "../testing/pki.js";
import { scratch } from "../testing/scratch.js";

process.noDeprecation = true; // It still calls `new Buffer`.
const ndn = createRequire(import.meta.url)("ndn-js");

const clock = new TestClock();
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const blob = (bytes) => new ndn.Blob(Buffer.from(bytes), false);
const decoded = (Kind, wire) => {
  const packet = new Kind();
  packet.wireDecode(blob(wire));
  return packet;
};
const verifies = (wire, key) => ndn.VerificationHelpers.verifyDataSignaturePromise(decoded(ndn.Data, wire), key);

const directory = scratch(t);
const identityManager = await IdentityManager.open({ directory, clock });
const keyChain = new KeyChainV1({ identityManager, clock });
const root = await identityManager.createIdentity("/example");
const kskName = await identityManager.generateKey("/example/a+b~c", { usage: "ksk" });
const subject = [
  { oid: "2.5.4.41", value: "A. Person" },
  { oid: "1.2.840.113549.1.9.1", value: "a@example.org" },
];
const extensions = [{ oid: "1.3.6.1.5.32.1", critical: false, value: Uint8Array.of(1, 2, 3) }];
const ksk = await identityManager.issueCertificate(kskName, {}, { subject, extensions });
await identityManager.addCertificate(ksk, { makeDefault: "key" });
const data = await keyChain.signData({ name: "/example/a+b~c/note", content: "hello" }, { identity: ksk.identity });

const CONFIG = `validator
{
  rule
  {
    id "all"
    for data
    checker
    {
      type hierarchical
      sig-type rsa-sha256
    }
  }
  trust-anchor
  {
    type base64
    base64-string "${Buffer.from(root.wire).toString("base64")}"
  }
}
`;

await t.test("ndn-js decodes our v1 certificates", async (t) => {
  const theirs = decoded(ndn.IdentityCertificate, ksk.wire);
  t.equal(theirs.getPublicKeyName().toUri(), "/example/a+b%7Ec/ksk-1800000000");
  t.equal(theirs.getName().get(-1).toVersion(), T0);
  t.same([theirs.getNotBefore(), theirs.getNotAfter()], [T0, T0 + 730 * DAY]);
  t.equal(theirs.getPublicKeyDer().toHex(), hex(ksk.spki));
  t.same(
    theirs.getSubjectDescriptionList().map((entry) => ({ oid: entry.getOidString(), value: entry.getValue() })),
    subject,
  );
  t.same(
    theirs.getExtensionList().map((one) => [`${one.getOid()}`, one.getIsCritical(), one.getValue().toHex()]),
    [["1.3.6.1.5.32.1", false, "010203"]],
  );
});

await t.test(
  "ndn-js verifies those certificates and what we sign with them, and refuses a changed packet",
  async (t) => {
    const [rootKey, key] = [root, ksk].map(({ wire }) => decoded(ndn.IdentityCertificate, wire).getPublicKeyInfo());
    t.same(
      [await verifies(root.wire, rootKey), await verifies(ksk.wire, rootKey), await verifies(data.wire, key)],
      [true, true, true],
    );
    t.same([await verifies(flipped(data.wire), key), await verifies(data.wire, rootKey)], [false, false]);
    const command = decoded(ndn.Interest, (await keyChain.signInterest({ name: "/example/do" })).wire);
    t.equal(await ndn.VerificationHelpers.verifyInterestSignaturePromise(command, rootKey), true);
    t.equal(command.getName().get(-4).toNumber(), T0);
  },
);

await t.test("ndn-js follows our chain under a configuration that we read too", async (t) => {
  const policy = new ndn.ConfigPolicyManager();
  policy.load(CONFIG, "test");
  const theirs = new ndn.KeyChain(
    new ndn.IdentityManager(new ndn.MemoryIdentityStorage(), new ndn.MemoryPrivateKeyStorage()),
    policy,
  );
  theirs.setFace({ expressInterest: (interest, onData) => onData(interest, decoded(ndn.Data, ksk.wire)) });
  const ours = new PolicyVerifier({
    policyManager: await ConfigPolicyManager.parse(CONFIG),
    certificates: [ksk],
    clock,
  });
  const outside = await keyChain.signData({ name: "/example/other" }, { identity: ksk.identity });
  for (const [wire, expected] of [
    [data.wire, true],
    [flipped(data.wire), false],
    [outside.wire, false],
  ]) {
    const verdict = new Promise((resolve) =>
      theirs.verifyData(
        decoded(ndn.Data, wire),
        () => resolve(true),
        () => resolve(false),
      ),
    );
    t.same([await verdict, await ours.verify(wire).then(Boolean, () => false)], [expected, expected]);
  }
});

await t.test("ndn-js signs with the key files that we wrote, and we verify its packets and certificates", async (t) => {
  const storage = new ndn.MemoryIdentityStorage();
  const manager = new ndn.IdentityManager(
    storage,
    new ndn.FilePrivateKeyStorage(path.join(directory, "ndnsec-tpm-file")),
  );
  const own = decoded(ndn.IdentityCertificate, ksk.wire);
  const packet = new ndn.Data(new ndn.Name("/example/a+b~c/reply"));
  await manager.signByCertificatePromise(packet, own.getName());
  t.ok((await keyChain.verify(packet.wireEncode().buf())).chain[0].name.equals(ksk.name));

  const command = new ndn.Interest(
    new ndn.Name("/example/do").append(ndn.Name.Component.fromNumber(T0)).append("nonce"),
  );
  await manager.signInterestByCertificatePromise(command, own.getName());
  await t.resolves(keyChain.verify(Interest.decode(command.wireEncode().buf())));

  const { publicKey } = await PrivateKey.generate();
  const entries = [new ndn.CertificateSubjectDescription("2.5.4.10", "Université")];
  const [keyName, key] = [new ndn.Name("/example/a+b~c/dsk-1"), new ndn.PublicKey(blob(publicKey.spki))];
  const issued = manager.prepareUnsignedIdentityCertificate(keyName, key, keyName.getPrefix(-1), T0, T0 + DAY, entries);
  issued.addExtension(new ndn.CertificateExtension("2.5.29.19", true, blob([7])));
  issued.encode();
  await manager.signByCertificatePromise(issued, own.getName());
  const certificate = IdentityCertificate.decode(issued.wireEncode().buf());
  t.same(certificate.subject, [{ oid: "2.5.4.10", value: "Université" }]);
  t.same(certificate.extensions, [{ oid: "2.5.29.19", critical: true, value: Uint8Array.of(7) }]);
  t.ok(certificate.publicKey.equals(publicKey) && (await verifyPacket(certificate, ksk.publicKey)));
});

await t.test("ndn-js reads our v2 RSA certificates, and verifies our v2 RSA packets", async (t) => {
  const v2 = await memoryKeyChain();
  const key = await v2.createKey("/example/v2", { type: "rsa" });
  const { wire } = await key.defaultCertificate();
  const theirs = decoded(ndn.CertificateV2, wire);
  t.equal(theirs.getIdentity().toUri(), "/example/v2");
  const packet = await v2.signData({ name: "/example/v2/note", content: "hello" });
  t.same(
    [await verifies(wire, theirs), await verifies(packet.wire, theirs), await verifies(flipped(packet.wire), theirs)],
    [true, true, false],
  );
});

await t.test("a SafeBag that ndn-js made without a password imports", async (t) => {
  const key = await PrivateKey.generate({ type: "rsa" });
  const theirs = new ndn.SafeBag(new ndn.Name("/example/KEY/k"), blob(key.toPkcs8()), blob(key.publicKey.spki));
  const imported = await (await memoryKeyChain()).importSafeBag(SafeBag.decode(theirs.wireEncode().buf()));
  t.ok(imported.publicKey.equals(key.publicKey));
});

await keyChain.close();
