import fc from "fast-check";
import t from "tap";
import { PrivateKey } from "@x/crypto";
import { Certificate, Data, digestSigner } from "@x/packet";
import { IdentityCertificate, keyNameOfV1 } from "@x/security-v1";
import { XsecError } from "@x/tlv";
import { verifyPacket } from "@x/validator";
import { DAY, T0 } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { CONTENTS, EC, bytes, hex, hierarchy, party } from "./fixtures.js";

const sample = IdentityCertificate.decode(bytes(CONTENTS[0].certificate));
const withFields = async (fields) =>
  (await Data.sign({ name: sample.name, contentType: 2, content: sample.content, ...fields }, digestSigner())).wire;

t.test("the certificates of ndn-js decode to what it says they hold, and verify", async (t) => {
  for (const expected of CONTENTS) {
    const certificate = IdentityCertificate.decode(bytes(expected.certificate));
    t.ok(certificate.name.equals(expected.certificateName));
    t.equal(hex(certificate.identity.wire), expected.identity);
    t.equal(hex(certificate.spki), expected.publicKey);
    t.same(certificate.validity, { notBefore: expected.notBefore, notAfter: expected.notAfter });
    t.ok(certificate.isSelfSigned);
    t.ok(await verifyPacket(certificate, certificate.publicKey));
    t.ok(await verifyPacket(Data.decode(bytes(expected.signedData)), certificate.publicKey));
  }
  t.same(sample.subject, [{ oid: "2.5.4.41", value: "/example/alice/ksk-1797823744" }]);
});

t.test("the same fields give the same name and content as ndn-js wrote", async (t) => {
  const { keyName, publicKey, validity, subject } = sample;
  const fields = { keyName, publicKey, validity, subject, version: 0x01a296a54834 };
  const ours = await IdentityCertificate.issue(fields, digestSigner());
  t.equal(hex(ours.content), hex(sample.content));
  t.ok(ours.name.equals(sample.name));
});

t.test("subject entries and extensions survive, whatever they hold", async (t) => {
  const subject = [
    { oid: "2.5.4.10", value: "Université & 大学 <a@b>" },
    { oid: "1.2.840.113549.1.9.1", value: "" },
    { oid: "2.999.1", value: "x".repeat(300) },
  ];
  const extensions = [
    { oid: "1.3.6.1.5.32.1", critical: true, value: Uint8Array.of(0x30, 0x80, 0x30) },
    { oid: "2.5.29.19", critical: false, value: new Uint8Array() },
    { oid: "2.5.29.20", critical: false, value: bytes("3003020101") },
  ];
  const validity = { notBefore: 0, notAfter: Date.UTC(9999, 11, 31, 23, 59, 59) };
  const { certificate } = await party("/a/ksk-1", undefined, { subject, extensions, validity });
  const read = IdentityCertificate.parse(certificate.toText());
  t.strictSame([read.subject, read.extensions, read.validity], [subject, extensions, validity]);
  t.same(
    [-1, 0, validity.notAfter, validity.notAfter + 1].map((time) => read.isValidAt(time)),
    [false, true, true, false],
  );
});

t.test("KEY follows the issuer's identity where the key is under it", async (t) => {
  const { root, ksk, dsk } = await hierarchy();
  t.equal(`${root.certificate.keyLocator}`, "/example/KEY/ksk-1/ID-CERT");
  t.equal(`${ksk.certificate.keyLocator}`, "/example/KEY/alice/ksk-2/ID-CERT");
  t.equal(`${dsk.certificate.keyLocator}`, "/example/alice/KEY/dsk-3/ID-CERT");
  t.equal(`${(await party("/b/c/ksk-4", root)).certificate.keyLocator}`, "/b/c/KEY/ksk-4/ID-CERT");
  t.equal(`${(await party("/b/c/ksk-4", root, { prefix: "/" })).certificate.keyLocator}`, "/KEY/b/c/ksk-4/ID-CERT");
  t.same([ksk.certificate.isSelfSigned, `${ksk.certificate.identity}`], [false, "/example/alice"]);
  t.same(root.certificate.validity, { notBefore: T0, notAfter: T0 + 730 * DAY });
});

t.test("a certificate's name gives its key's, with or without the version", async (t) => {
  t.equal(`${keyNameOfV1("/a/KEY/b/ksk-1/ID-CERT/%FD%01")}`, "/a/b/ksk-1");
  t.equal(`${keyNameOfV1("/a/KEY/b/ksk-1/ID-CERT")}`, "/a/b/ksk-1");
  for (const name of ["/", "/a/KEY/k", "/a/KEY/ID-CERT/1", "/a/k/ID-CERT/1", "/a/KEY/k/ID-CERT/1/2"]) {
    t.equal(keyNameOfV1(name), undefined, name);
  }
});

t.test("what v1 cannot express is refused at issue", async (t) => {
  const key = await PrivateKey.generate(EC);
  for (const fields of [
    { keyName: "/a/k" },
    { keyName: "/a/KEY/b/ksk-1" },
    { prefix: "/b" },
    { prefix: "/a/ksk-1" },
    { validity: { notBefore: T0, notAfter: T0 - DAY } },
    { subject: [{ oid: "name", value: "a" }] },
    { subject: [{ oid: "1.40", value: "a" }] },
  ]) {
    await t.rejects(IdentityCertificate.selfSign({ keyName: "/a/ksk-1", ...fields }, key), {
      code: "INVALID_ARGUMENT",
    });
  }
  const subject = [{ oid: "2.5.4.41", value: "x".repeat(70_000) }];
  await t.rejects(IdentityCertificate.selfSign({ keyName: "/a/ksk-1", subject }, key), { code: "LIMIT_EXCEEDED" });
});

t.test("other packets and damaged content are refused", async (t) => {
  const edited = (from, to) => bytes(hex(sample.content).replace(from, to));
  for (const fields of [
    { name: "/example/alice/KEY/ksk-1/ID-CERT" },
    { contentType: 0 },
    { content: "" },
    { content: sample.spki },
    { content: sample.content.subarray(0, -1) },
    { content: Uint8Array.of(...sample.content, 0) },
    { content: edited(hex("20261221"), hex("20260231")) },
    { content: edited("0603550429", "06035504a9") },
    { content: edited("0429131d", "0429021d") },
    { content: bytes("3080".repeat(20_000)) },
  ]) {
    const wire = await withFields(fields);
    t.throws(() => IdentityCertificate.decode(wire), { code: "MALFORMED_CERT" });
  }
  const v2 = (await makeParty("/a")).certificate;
  t.throws(() => IdentityCertificate.from(v2), { code: "MALFORMED_CERT" });
  t.throws(() => Certificate.from(sample), { code: "MALFORMED_CERT" });
});

t.test("a certificate file reads however it was saved, and the certificate owns its bytes", async (t) => {
  for (const [way, file] of Object.entries(savedAs(sample.toText()))) {
    t.equal(hex(IdentityCertificate.parse(file).wire), CONTENTS[0].certificate, way);
  }
  const wire = bytes(CONTENTS[0].certificate);
  const certificate = IdentityCertificate.decode(wire);
  wire.fill(0);
  t.equal(hex(certificate.wire), CONTENTS[0].certificate);
});

t.test("whatever the bytes, only typed errors come out", async (t) => {
  const extensions = [{ oid: "2.5.29.19", critical: true, value: bytes("3003020101") }];
  const { certificate: rich } = await party("/a/ksk-1", undefined, { extensions });
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.uint8Array({ maxLength: 2 })), {
    minLength: 1,
    maxLength: 4,
  });
  const mutate = (original, list) => {
    const copy = [...original];
    for (const [at, count, inserted] of list) copy.splice(at % copy.length, count, ...inserted);
    return Uint8Array.from(copy);
  };
  const seen = { accepted: 0, refused: 0 };
  const read = (wire) => {
    try {
      const { subject, extensions, publicKey } = IdentityCertificate.decode(wire);
      seen.accepted++;
      return publicKey.type !== undefined && [...subject, ...extensions].every(({ oid }) => typeof oid === "string");
    } catch (error) {
      seen.refused++;
      return error instanceof XsecError;
    }
  };
  // The content is changed inside a well-formed packet too, or few changes would reach the DER parser.
  const property = fc.asyncProperty(fc.constantFrom(sample, rich), edits, async ({ wire, content }, list) => {
    return read(mutate(wire, list)) && read(await withFields({ content: mutate(content, list) }));
  });
  await fc.assert(property, { seed: 9, numRuns: 3000 });
  t.ok(seen.accepted > 100 && seen.refused > 100, "both outcomes were reached");
});
