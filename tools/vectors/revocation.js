// Makes the vectors of revocation records. No released library reads them, so NDNts encodes and signs each input from
// ndnrevoke's layout, and each answer follows from how the input was made. Usage: node tools/vectors/revocation.js [FOLDER]
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { Certificate, ECDSA, Ed25519, RSA, generateSigningKey } from "@ndn/keychain";
import { Component, Data, Name, ValidityPeriod, digestSigning } from "@ndn/packet";
import { Encoder, NNI } from "@ndn/tlv";
import { DAY, HOUR, T0 } from "../testing/clock.js";
import { VECTORS } from "../testing/scratch.js";

const SOURCE =
  "this project, from the record format of ndnrevoke; encoded and signed by NDNts 0.0.20250307; no released library gave the answers";
const hex = (packet) => Buffer.from(Encoder.encode(packet)).toString("hex");

async function party(keyName, issuer, algorithm = ECDSA) {
  const [signer, publicKey] = await generateSigningKey(keyName, algorithm);
  const certificate = await Certificate.build({
    name: new Name(keyName).append(issuer ? "ca" : "self", new Component(54, Uint8Array.of(1))),
    validity: new ValidityPeriod(T0 - DAY, T0 + 365 * DAY),
    publicKeySpki: publicKey.spki,
    signer: issuer?.signer ?? signer,
  });
  return { signer, certificate, hash: createHash("sha256").update(publicKey.spki).digest() };
}

const elements = ({ hash }, reason = 1) => [
  [201, NNI(T0)],
  [203, NNI(reason)],
  [202, hash],
];

async function record(about, signer, { revoker = "ca", keyword = "REVOKE", type = 2, content = elements(about) } = {}) {
  const name = about.certificate.name.replaceAt(-4, keyword).append(revoker);
  const data = new Data(name, Data.ContentType(type), Data.FreshnessPeriod(8760 * HOUR), Encoder.encode(content));
  await signer.sign(data);
  return hex(data);
}

const site = await party("/example/KEY/k");
const [lamp, namesake] = [await party("/example/lamp/KEY/k", site), await party("/example/lamp/KEY/k", site)];
const [door, impostor] = [await party("/example/door/KEY/k", site), await party("/example/KEY/k")];
const [time, reason, hash] = elements(lamp);
const bySite = (options) => record(lamp, site.signer, options);

const reads = (changes) => ({
  output: {
    certificate: "/8=example/8=lamp/8=KEY/8=k/8=ca/54=%01",
    ...{ time: T0, reason: 1, publicKeyHash: lamp.hash.toString("hex"), ...changes },
  },
});
const REFUSED = { error: true };
const decoding = [
  ["by the issuer", await bySite(), reads()],
  ["by the owner", await record(lamp, lamp.signer, { revoker: "self" }), reads()],
  ["reason unspecified", await bySite({ content: elements(lamp, 0) }), reads({ reason: 0 })],
  ["a reason with no name", await bySite({ content: elements(lamp, 77) }), reads({ reason: 77 })],
  ["with NotBefore", await bySite({ content: [time, reason, hash, [205, NNI(T0 - DAY)]] }), reads()],
  ["an unknown element that is not critical", await bySite({ content: [time, reason, hash, [210, NNI(1)]] }), reads()],
  ["an unknown critical element", await bySite({ content: [time, reason, hash, [209, NNI(1)]] }), REFUSED],
  ["no time", await bySite({ content: [reason, hash] }), REFUSED],
  ["no reason", await bySite({ content: [time, hash] }), REFUSED],
  ["no hash", await bySite({ content: [time, reason] }), REFUSED],
  ["a short hash", await bySite({ content: [time, reason, [202, lamp.hash.subarray(1)]] }), REFUSED],
  ["two hashes", await bySite({ content: [time, reason, hash, [202, door.hash]] }), REFUSED],
  ["ContentType 0", await bySite({ type: 0 }), REFUSED],
  ["named KEY", await bySite({ keyword: "KEY" }), REFUSED],
  ["cut short", (await bySite()).slice(0, -2), REFUSED],
].map(([id, wire, expect]) => ({ id, input: { wire }, expect }));

const checks = [
  ["by the issuer", await bySite(), true],
  ["by the owner", await record(lamp, lamp.signer, { revoker: "self" }), true],
  ["NotBefore spares nothing", await bySite({ content: [time, reason, hash, [205, NNI(T0 + DAY)]] }), true],
  ["by a sibling", await record(lamp, door.signer), false],
  ["by another key of the issuer's name", await record(lamp, impostor.signer), false],
  ["by a given issuer that did not issue it", await record(lamp, impostor.signer), false, lamp, impostor],
  ["by another key of the owner's name", await record(lamp, namesake.signer, { revoker: "self" }), false],
  ["signed with a digest", await record(lamp, digestSigning), false],
  ["reason changed after signing", (await bySite()).replace("cb0101ca20", "cb0104ca20"), false],
  ["the hash of another key", await record(namesake, site.signer), false],
  ["about another certificate", await record(door, site.signer), false],
];
for (const [type, algorithm] of Object.entries({ rsa: RSA, ed25519: Ed25519 })) {
  const issuer = await party("/example/KEY/k", undefined, algorithm);
  const owner = await party("/example/lamp/KEY/k", issuer, algorithm);
  checks.push([`${type}, by the issuer`, await record(owner, issuer.signer), true, owner, issuer]);
  checks.push([`${type}, by the owner`, await record(owner, owner.signer, { revoker: "self" }), true, owner, issuer]);
}
const checking = checks.map(([id, wire, revoked, subject = lamp, issuer = site]) => ({
  id,
  input: { wire, certificate: hex(subject.certificate.data), issuer: hex(issuer.certificate.data) },
  expect: { output: { revoked } },
}));

const folder = process.argv[2] ?? path.join(VECTORS, "vectors");
for (const [op, cases] of Object.entries({ "revocation.decode": decoding, "revocation.check": checking })) {
  const lines = cases.map((entry) => JSON.stringify(entry)).join(",\n");
  writeFileSync(path.join(folder, `${op}.json`), `{"op": "${op}", "source": "${SOURCE}", "cases": [\n${lines}\n]}\n`);
}
