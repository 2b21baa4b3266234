import { readFileSync } from "node:fs";
import path from "node:path";
import { PrivateKey } from "@x/crypto";
import { Certificate, Data, SafeBag, digestSigner, parseKeyFile } from "@x/packet";
import t from "tap";
import { DAY, HOUR, T0 } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { VECTORS } from "../../../tools/testing/scratch.js";

const root = await makeParty("/org");
const bag = await SafeBag.seal(root.certificate, root.key, "pw", { rounds: 1 });
const pem = (label, { wire }) =>
  `-----BEGIN ${label}-----\nName: /org/KEY/k\nValidity: 08:00 - 09:00\n\n${Buffer.from(wire).toString("base64")}\n-----END ${label}-----\n`;

t.test("a new certificate has the defaults of ndn-cxx", async (t) => {
  const { certificate } = await makeParty("/org/a", root, { issuerId: undefined });
  t.equal(String(certificate.name), `/org/a/KEY/k/NA/v=${T0}`);
  t.same(certificate.validity, { notBefore: T0 - 1000, notAfter: T0 - 1000 + 365 * DAY });
  t.same([certificate.contentType, certificate.freshnessPeriod, String(certificate.identity)], [2, HOUR, "/org/a"]);
});

t.test("validity includes both ends, up to the year 9999", async (t) => {
  const notAfter = Date.UTC(9999, 11, 31, 23, 59, 59);
  const { certificate } = await makeParty("/", root, { validity: { notBefore: 0, notAfter } });
  t.same(
    [-1, 0, notAfter, notAfter + 1].map((time) => certificate.isValidAt(time)),
    [false, true, true, false],
  );
  await t.rejects(makeParty("/a", root, { validity: { notAfter: notAfter + 1000 } }), { code: "INVALID_ARGUMENT" });
  await t.rejects(makeParty("/a", root, { validity: { notAfter: 0 } }), { message: /ends .* before it starts/ });
});

t.test("the issuer id KEY, which would make a KeyLocator ambiguous, is refused", async (t) => {
  await t.rejects(makeParty("/a", root, { issuerId: "KEY" }), { code: "INVALID_ARGUMENT", message: /issuer id/ });
});

t.test("a day that the calendar lacks is refused", async (t) => {
  const wire = Buffer.from(root.certificate.wire);
  wire.write("20270231", wire.indexOf("20270115T"));
  t.throws(() => Certificate.decode(wire), { code: "MALFORMED_CERT", message: /20270231/ });
});

t.test("a description keeps any text, also under a key that objects inherit", async (t) => {
  const description = Object.fromEntries([
    ["__proto__", "x"],
    ["org", "Café\n"],
  ]);
  const { certificate } = await makeParty("/a", root, { description });
  t.same(Object.entries(certificate.description), Object.entries(description));
});

t.test("a certificate owns its bytes", async (t) => {
  const wire = Buffer.from(root.certificate.wire);
  const certificate = Certificate.decode(wire);
  wire.fill(0);
  t.same(certificate.wire, root.certificate.wire);
});

t.test("certificates and SafeBags read the same in every text form, however saved", async (t) => {
  for (const [kind, item, label] of [
    [Certificate, root.certificate, "NDN CERT"],
    [SafeBag, bag, "NDN SAFEBAG"],
  ]) {
    const forms = { base64: item.toText(), "one line": item.toText().replaceAll("\n", ""), PEM: pem(label, item) };
    for (const [form, text] of Object.entries(forms)) {
      for (const [way, file] of Object.entries(savedAs(text)))
        t.same(kind.parse(file).wire, item.wire, `${form}, ${way}`);
    }
    t.same(kind.parse(Buffer.from(item.wire)).wire, item.wire, "raw");
    t.match(item.toText(), /^(?:.{64}\n)+.{1,64}\n$/);
  }
});

t.test("a file that is not one certificate is refused with the cause", async (t) => {
  const one = pem("NDN CERT", root.certificate);
  const cases = [
    ["", /empty/],
    ["not base64!", /not base64/],
    [root.certificate.toText().slice(0, 130), /cut short/],
    [one.slice(0, -20), /no matching END/],
    [one + one, /2 NDN CERT blocks/],
    [bag.toText(), /found type 128/],
    [(await Data.sign({ name: "/a" }, digestSigner())).wire, /is not named/],
  ];
  for (const [file, message] of cases) t.throws(() => Certificate.parse(file), { name: "PacketError", message });
  t.equal(Certificate.parseAll(one + one).length, 2);
});

t.test("certificates joined with cat are read as a list, in any form and with any padding", async (t) => {
  const byPadding = new Map();
  for (let id = "a"; byPadding.size < 3; id += "a") {
    const { certificate } = await makeParty(`/${id}`, root);
    byPadding.set(certificate.wire.length % 3, certificate);
  }
  const list = [0, 1, 2, 0, 0].map((rest) => byPadding.get(rest));
  const texts = list.map((certificate) => certificate.toText());
  const files = {
    ...savedAs(texts.join("")),
    "blank lines": texts.join("\n\n"),
    "no final newlines": texts.map((text) => text.trim()).join(""),
    "byte-order marks": texts.map((text) => `\uFEFF${text}`).join(""),
    raw: Buffer.concat(list.map(({ wire }) => wire)),
    "PEM among base64": texts.with(2, pem("NDN CERT", list[2])).join(""),
  };
  const wires = (certificates) => certificates.map(({ wire }) => wire);
  for (const [way, file] of Object.entries(files)) {
    t.same(wires(Certificate.parseAll(file)), wires(list), way);
    t.throws(() => Certificate.parse(file), { message: /holds several certificates \(5 in all\)/ }, way);
  }
  t.throws(() => Certificate.parseAll(texts.join("").slice(0, -70)), { name: "PacketError" }, "the last is cut short");
  t.throws(() => Certificate.parseAll("BgA=\n".repeat(10_001)), { code: "LIMIT_EXCEEDED" });
  t.equal(
    Certificate.parseAll(`Our root\n${pem("NDN CERT", list[0])}Thanks\n`).length,
    1,
    "text around PEM is a comment",
  );
});

t.test("a SafeBag opens only with its password, and only holds its certificate's key", async (t) => {
  t.ok((await bag.open("pw")).publicKey.equals(root.key.publicKey));
  await t.rejects(bag.open("pw\0more"), { code: "WRONG_PASSWORD" });
  await t.rejects(SafeBag.seal(root.certificate, await PrivateKey.generate(), "pw"), { code: "KEY_MISMATCH" });
  for (const password of ["", "a\0b"]) {
    await t.rejects(SafeBag.seal(root.certificate, root.key, password), { code: "INVALID_ARGUMENT" });
  }
  t.throws(() => SafeBag.parse(root.certificate.toText()), { code: "MALFORMED_SAFEBAG" });
});

t.test("the 3DES SafeBag of ndn-js opens", async (t) => {
  const old = SafeBag.parse(readFileSync(path.join(VECTORS, "ndn-js/3des.safebag")));
  t.equal((await old.open("pw")).type, "rsa");
});

t.test("an NDN KEY file gives its key, with the certificates beside it", async (t) => {
  const key = await Data.sign({ name: root.keyName, contentType: 9, content: root.key.toPkcs1() }, root.signer);
  const found = await parseKeyFile(pem("NDN KEY", key) + pem("NDN CERT", root.certificate));
  t.same([String(found.keyName), found.certificates.length], ["/org/KEY/k", 1]);
  t.ok(found.privateKey.publicKey.equals(root.key.publicKey));
  t.type(await parseKeyFile(bag.toText()), SafeBag);
  const impostor = await makeParty("/org");
  await t.rejects(parseKeyFile(pem("NDN KEY", key) + pem("NDN CERT", impostor.certificate)), { code: "KEY_MISMATCH" });
  await t.rejects(parseKeyFile(root.certificate.toText()), { message: /holds a certificate/ });
});
