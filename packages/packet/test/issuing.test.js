import { cpSync, symlinkSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Certificate, Component, Data, Interest, Name, SafeBag } from "@x/packet";
import { secondCopyProblem } from "@x/packet/internal";
import { encodeTlv } from "@x/tlv";
import t from "tap";
import { DAY, T0 } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { scratch } from "../../../tools/testing/scratch.js";

const root = await makeParty("/org");
const subject = { keyName: root.keyName, publicKey: root.key.publicKey };
const issue = (options, signer = root.signer) =>
  Certificate.issue({ ...subject, ...options }, signer, { clock: { now: () => T0 } });
const element = (type, ...bytes) => encodeTlv(type, Uint8Array.from(bytes));

t.test("custom elements go into a certificate, beside its description, and under its signature", async (t) => {
  const certificate = await issue({ description: { a: "b" }, signatureExtensions: [element(300, 1, 2)] });
  t.same([certificate.extension(300), certificate.extension(302)], [Uint8Array.of(1, 2), undefined]);
  t.same(certificate.description, { a: "b" });
  t.ok(Buffer.from(certificate.signedPortion).includes(element(300, 1, 2)));
  await t.rejects(issue({ signatureExtensions: [element(301)] }), { message: /even type/ });
  await t.rejects(issue({ description: { a: "b" }, signatureExtensions: [element(258)] }), { message: /not both/ });
});

t.test(
  "a signer's custom elements go into all that it signs, unless the packet has its own of that type",
  async (t) => {
    await Data.sign({ name: "/a" }, root.signer); // The same KeyLocator without them comes first.
    const signer = { ...root.signer, signatureExtensions: [element(300, 1), element(302, 2)] };
    for (const packet of [
      await Data.sign({ name: "/a" }, signer),
      await Interest.sign({ name: "/a" }, signer),
      await Interest.sign({ name: "/a" }, signer, { format: "v0.2-command" }),
      await issue({}, signer),
    ]) {
      t.same(packet.signatureInfo.extensions, signer.signatureExtensions);
    }
    const { signatureInfo } = await issue({ signatureExtensions: [element(300, 9)] }, signer);
    t.same(signatureInfo.extensions, [element(300, 9), element(302, 2)]);
    const fixedTime = { ...root.signer, signatureExtensions: [element(40, 1)] };
    await t.rejects(Interest.sign({ name: "/a" }, fixedTime), { message: /nonce, time or sequence number/ });
  },
);

t.test("a time may be a Date", async (t) => {
  const validity = { notBefore: new Date(T0), notAfter: new Date(T0 + DAY) };
  const certificate = await issue({ validity });
  t.strictSame(certificate.validity, { notBefore: T0, notAfter: T0 + DAY });
  t.same([certificate.isValidAt(new Date(T0)), certificate.isValidAt(new Date(T0 - 1))], [true, false]);
  t.notOk(certificate.isValidAt(new Date(NaN)));
  t.strictSame((await Data.sign({ name: "/a", validity }, root.signer)).signatureInfo.validity, certificate.validity);
  for (const format of ["v0.3", "v0.2-command"]) {
    t.equal((await Interest.sign({ name: "/a" }, root.signer, { format, time: new Date(T0) })).signatureInfo.time, T0);
  }
  await t.rejects(issue({ validity: { notAfter: new Date("soon") } }), { code: "INVALID_ARGUMENT" });
});

t.test("a misspelt or misplaced option is refused by the name of the one meant, and others are harmless", async (t) => {
  for (const [options, message] of [
    [{ notAfter: T0 }, /did you mean validity\.notAfter/],
    [{ validty: { notAfter: T0 } }, /did you mean validity\?/],
    [{ validity: { notafter: T0 } }, /did you mean notAfter/],
    [{ validity: new Date(T0) }, /must be a period/],
    [{ extensions: [] }, /did you mean signatureExtensions/],
  ]) {
    await t.rejects(issue(options), { name: "PacketError", code: "INVALID_ARGUMENT", message });
  }
  t.type(await issue({ port: 6363 }), Certificate);
});

t.test("a certificate with no validity period can be read, and is valid at no time", async (t) => {
  const { name, content } = root.certificate;
  const { wire } = await Data.sign({ name, content, contentType: 2, freshnessPeriod: 1 }, root.signer);
  const certificate = Certificate.decode(wire);
  t.equal(certificate.signatureInfo.validity, undefined);
  for (const time of [-Infinity, -1, -0.5, 0, T0, Infinity]) t.notOk(certificate.isValidAt(time), String(time));
});

t.test("an object from a second copy of the package gets an error that says so", async (t) => {
  const [here, folder] = [path.join(import.meta.dirname, ".."), scratch(t)];
  for (const part of ["dist", "package.json"])
    cpSync(path.join(here, part), path.join(folder, part), { recursive: true });
  symlinkSync(path.join(here, "node_modules"), path.join(folder, "node_modules"));
  const other = await import(pathToFileURL(path.join(folder, "dist/index.js")));

  const error = { code: "INVALID_ARGUMENT", message: /another copy of @x\/packet.*two copies/ };
  t.throws(() => Name.from(other.Name.from("/a")), error);
  t.throws(() => Name.from("/a").append(other.Name.from("/b")), error);
  t.throws(() => Name.from([other.Component.from("b")]), error);
  await t.rejects(Data.sign({ name: other.Name.from("/a") }, root.signer), error);

  const bag = await SafeBag.seal(root.certificate, root.key, "pw", { rounds: 1 });
  const own = {
    Certificate: root.certificate,
    Data: await root.data("/a"),
    Interest: await root.command("/a"),
    SafeBag: bag,
  };
  for (const [kind, item] of Object.entries(own)) {
    t.match(secondCopyProblem(other[kind].decode(item.wire)), `this ${kind}`);
    t.equal(secondCopyProblem(item), undefined);
    t.throws(() => item.constructor.decode(other[kind].decode(item.wire)), error);
  }
  for (const value of [{}, null, 1, Component.from("a")])
    t.throws(() => Name.from(value), { message: /expected a Name/ });
});
