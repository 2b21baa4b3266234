import { MemoryNetwork, serveCertificates } from "@x/face";
import { Certificate, Interest } from "@x/packet";
import t from "tap";
import { DAY, T0, TestClock } from "../../../tools/testing/clock.js";
import { makeParty, memoryKeyChain } from "../../../tools/testing/pki.js";

const ca = await makeParty("/ca");

async function setUp(t) {
  const clock = new TestClock();
  const [network, keyChain] = [new MemoryNetwork({ clock }), await memoryKeyChain({ clock })];
  t.teardown(() => network.close());
  const key = await keyChain.createKey("/ca/alice");
  const issue = async (issuerId, days, options) => {
    const validity = { notBefore: T0 - 9 * DAY, notAfter: T0 + days * DAY };
    const certificate = await Certificate.issue(
      { keyName: key.name, publicKey: key.spki, issuerId, validity },
      ca.signer,
      { clock },
    );
    await keyChain.addCertificate(certificate, options);
    await clock.advance(1000);
    return certificate;
  };
  const consumer = network.face();
  const fetch = async (name) => {
    const answer = consumer.express(Interest.create({ name, canBePrefix: true })).catch(({ code }) => code);
    await clock.advance(4000);
    return (await answer).name?.at(-2).toString() ?? answer;
  };
  return { clock, face: network.face(), keyChain, key, issue, fetch };
}

t.test("a key's answer is valid now, then issued by another, then the default, then the longest lasting", async (t) => {
  const { clock, face, keyChain, key, issue, fetch } = await setUp(t);
  await serveCertificates(face, keyChain, { clock });
  const expired = await issue("expired", -1, { makeDefault: "certificate" });
  t.equal(await fetch(key.name), "self");
  await issue("short", 5);
  t.equal(await fetch(key.name), "short");
  await issue("long", 50);
  t.equal(await fetch(key.name), "long");
  await issue("default", 2, { makeDefault: "certificate" });
  t.equal(await fetch(key.name), "default");
  await clock.advance(3 * DAY);
  t.equal(await fetch(key.name), "long");
  for (const name of [expired.name, expired.fullName, key.name.append("expired")])
    t.equal(await fetch(name), "expired");
});

t.test("new keys are served and deleted ones are not, with one reading for a burst of Interests", async (t) => {
  const { clock, face, keyChain, key, fetch } = await setUp(t);
  let readings = 0;
  await serveCertificates(face, { pib: { tree: () => (readings++, keyChain.pib.tree()) } }, { clock });
  const added = await keyChain.createKey("/ca/alice");
  await keyChain.deleteKey(key.name);
  await clock.advance(1000);
  t.same(await Promise.all([added, added, key].map(({ name }) => fetch(name))), ["self", "self", "TIMEOUT"]);
  t.equal(readings, 2);
});

t.test("only the chosen identities are served, until the server is closed", async (t) => {
  const { clock, face, keyChain, key, fetch } = await setUp(t);
  const other = await keyChain.createKey("/other");
  await t.rejects(serveCertificates(face, keyChain, { identities: ["/ca/alice", "/typo"] }), {
    code: "NOT_FOUND",
    message: /\/typo/,
  });
  const server = await serveCertificates(face, keyChain, { identities: ["/ca/alice"], clock });
  t.same(server.prefixes.map(String), ["/ca/alice/KEY"]);
  t.same([await fetch(key.name), await fetch(other.name)], ["self", "NACK"]);
  await server.close();
  t.equal(await fetch(key.name), "NACK");
});

t.test("a list is served too, and an identity named like a key does not answer for that key", async (t) => {
  const { clock, face, fetch } = await setUp(t);
  await serveCertificates(face, [(await makeParty(ca.keyName, ca)).certificate, ca.certificate], { clock });
  t.equal(await fetch(ca.keyName), "self");
});

t.test("a damaged certificate hides no other, and a failed registration undoes the earlier ones", async (t) => {
  const { clock, face, fetch } = await setUp(t);
  const wires = [Uint8Array.of(1), ca.certificate.wire, (await makeParty("/z")).certificate.wire];
  const holder = {
    pib: {
      tree: async () => [
        { keys: [{ certificates: wires.map((data) => ({ data, isDefault: false })), isDefault: true }] },
      ],
    },
  };
  const choosy = {
    serve: (prefix, handler) =>
      prefix.equals("/z/KEY") ? Promise.reject(new Error("no")) : face.serve(prefix, handler),
  };
  await t.rejects(serveCertificates(choosy, holder, { clock }), { message: "no" });
  t.equal(await fetch(ca.keyName), "NACK");
  await serveCertificates(face, holder, { clock });
  t.equal(await fetch(ca.keyName), "self");
});

t.test("a source that is neither a key chain nor a list is refused, not served as an empty one", async (t) => {
  const { face, keyChain } = await setUp(t);
  for (const source of [ca.certificate, Promise.resolve(keyChain), keyChain.pib, "/ca", undefined]) {
    await t.rejects(serveCertificates(face, source), { code: "INVALID_ARGUMENT" });
  }
  await t.rejects(serveCertificates(face, keyChain, { identities: "/ca/alice" }), { code: "INVALID_ARGUMENT" });
  for (const key of ["identity", "identites"]) {
    await t.rejects(serveCertificates(face, keyChain, { [key]: ["/ca/alice"] }), { message: /mean identities/ });
  }
  t.same((await serveCertificates(face, new Set([ca.certificate]))).prefixes.map(String), ["/ca/KEY"]);
});
