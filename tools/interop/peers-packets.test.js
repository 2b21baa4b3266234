// Fresh packets in both directions, with every algorithm that both sides have.
import { fromHex, toHex } from "@x/base";
import { HmacKey } from "@x/crypto";
import { Certificate, Data, Interest, digestSigner, hmacSigner } from "@x/packet";
import { Validator, hierarchicalPolicy, verifyDigest, verifyPacket } from "@x/validator";
import t from "tap";
import { PEERS, startPeer } from "../adapters/peers.js";
import { KEY_PAIRS, SAMPLE, samplesFrom, tampered } from "../adapters/samples.js";
import { T0 } from "../testing/clock.js";
import { memoryKeyChain } from "../testing/pki.js";

const LACKS = { NDNts: ["P-224"] };
const { hmacKey } = SAMPLE;
const content = fromHex(SAMPLE.content);
const keyChain = await memoryKeyChain();

/** A signer, what verifies it, and for a key pair a self-signed certificate and one issued to another key. */
async function ourKey(algorithm) {
  if (algorithm === "digest") return { signer: digestSigner(), key: {}, certificates: [] };
  if (algorithm === "hmac") return { signer: hmacSigner(fromHex(hmacKey)), key: { hmacKey }, certificates: [] };
  const key = await keyChain.createKey(`/example/${algorithm}`, KEY_PAIRS[algorithm]);
  const signingInfo = `key:${key.name}`;
  const subject = await keyChain.createKey(`/example/${algorithm}/device`);
  return {
    signer: await keyChain.signer(signingInfo),
    key: { publicKey: toHex(key.spki) },
    certificates: [await key.defaultCertificate(), await keyChain.issueCertificate(subject, signingInfo)],
  };
}

async function theyVerify(t, peer, { signer, key, certificates }) {
  const nonce = fromHex("0102030405060708");
  const data = await Data.sign({ name: "/example/data", content }, signer);
  const fields = { name: "/example/command", parameters: content };
  const interest = await Interest.sign(fields, signer, { time: T0, nonce, seqNum: 7 });

  for (const { name, wire } of [data, interest, ...certificates]) {
    t.strictSame(
      await peer.ask("packet.verify", { wire: toHex(wire), ...key }),
      { output: { valid: true } },
      `${name}`,
    );
  }
  // A changed Interest would fail on its parameters digest, so this one has a wrong signature under a right digest.
  const forger = { ...signer, sign: async (input) => fromHex(tampered(toHex(await signer.sign(input)))) };
  for (const wire of [tampered(toHex(data.wire), 100), toHex((await Interest.sign(fields, forger)).wire)]) {
    t.strictSame(await peer.ask("packet.verify", { wire, ...key }), { output: { valid: false } }, "a forgery");
  }

  const replayFields = { signatureTime: T0, signatureNonce: toHex(nonce), signatureSeqNum: "7" };
  t.hasStrict(await peer.call("interest.decode", { wire: toHex(interest.wire) }), replayFields);
  for (const { wire, keyName, content } of certificates) {
    const expected = { keyName: keyName.toCanonicalUri(), publicKey: toHex(content), notBefore: "20270115T075959" };
    t.hasStrict(await peer.call("certificate.decode", { wire: toHex(wire) }), expected);
  }
}

async function weVerify(t, algorithm, samples) {
  const certificate = algorithm in KEY_PAIRS ? Certificate.decode(fromHex(samples.certificate)) : undefined;
  const key = certificate ?? new HmacKey(fromHex(hmacKey));
  const isValid = async (packet) => (algorithm === "digest" ? verifyDigest(packet) : verifyPacket(packet, key));
  const [data, interest] = [Data.decode(fromHex(samples.data)), Interest.decode(fromHex(samples.interest))];

  t.strictSame([data.content, interest.parameters], [content, content]);
  t.equal(await isValid(data), true, "Data");
  t.equal(await isValid(interest), true, "Interest");
  t.equal(await isValid(Data.decode(fromHex(tampered(samples.data, 100)))), false, "changed Data");
  if (!certificate) return;

  t.hasStrict(certificate.publicKey.algorithm, KEY_PAIRS[algorithm]);
  t.equal(await isValid(certificate), true, "certificate");
  const clock = { now: () => certificate.validity.notBefore };
  const validator = new Validator({ policy: hierarchicalPolicy(), anchors: [certificate], clock });
  await t.resolves(validator.validate(data), "the certificate serves as a trust anchor");
}

const ours = {};
for (const algorithm of [...Object.keys(KEY_PAIRS), "hmac", "digest"]) ours[algorithm] = await ourKey(algorithm);

for (const name of Object.keys(PEERS)) {
  const peer = startPeer(name);
  t.teardown(() => peer.close());
  for (const [algorithm, ourKey] of Object.entries(ours)) {
    if (LACKS[name]?.includes(algorithm)) {
      await t.test(`${name} says that it lacks ${algorithm}`, async (t) => {
        const wire = toHex(ourKey.certificates[0].wire);
        t.strictSame(await peer.ask("packet.verify", { wire, ...ourKey.key }), { unsupported: true });
        t.strictSame(await peer.ask("interop.samples", { ...SAMPLE, algorithm }), { unsupported: true });
      });
      continue;
    }
    await t.test(`${name} verifies what xsec signs with ${algorithm}`, (t) => theyVerify(t, peer, ourKey));
    await t.test(`xsec verifies what ${name} signs with ${algorithm}`, async (t) =>
      weVerify(t, algorithm, await samplesFrom(peer, algorithm)),
    );
  }
}
