// Makes the vectors that ndn-cxx cannot supply: Ed25519, PEM, and elements after SignatureValue. A peer makes each
// input, with new keys every time, and gives the answer too. Usage: node tools/vectors/peers.js [FOLDER]
import { writeFileSync } from "node:fs";
import path from "node:path";
import { PEERS, startPeer } from "../adapters/peers.js";
import { SAMPLE, samplesFrom, tampered } from "../adapters/samples.js";
import { VECTORS } from "../testing/scratch.js";

const folder = process.argv[2] ?? path.join(VECTORS, "vectors");

/** Each of these gives inputs, by operation and then by case. */
async function ed25519(peer) {
  const { publicKey, data, interest, certificate } = await samplesFrom(peer, "ed25519");
  const [other, ecdsa] = [await samplesFrom(peer, "ed25519"), await samplesFrom(peer, "P-256")];
  return {
    "certificate.decode": { "ed25519 self-signed": { wire: certificate } },
    "packet.verify": {
      "ed25519 data": { wire: data, publicKey },
      "ed25519 interest v0.3": { wire: interest, publicKey },
      "ed25519 certificate": { wire: certificate, publicKey },
      "ed25519 data, signature changed": { wire: tampered(data), publicKey },
      "ed25519 data, content changed": { wire: tampered(data, 100), publicKey },
      "ed25519 data, other key": { wire: data, publicKey: other.publicKey },
      "ed25519 data, key of another type": { wire: data, publicKey: ecdsa.publicKey },
      "ec256 data, ed25519 key": { wire: ecdsa.data, publicKey },
    },
  };
}

async function ed25519SafeBag(peer) {
  const { safeBag } = await samplesFrom(peer, "ed25519");
  const { password, content } = SAMPLE;
  return {
    "safebag.open": { ed25519: { safeBag, password }, "ed25519, wrong password": { safeBag, password: "wrong" } },
    "data.sign": { "ed25519 300 bytes": { name: "/example/data", content, freshnessPeriod: 1000, safeBag, password } },
  };
}

async function afterSignatureValue(peer) {
  const { crossSchemaData: wire, publicKey } = await samplesFrom(peer, "P-256");
  return {
    "data.decode": { "element after SignatureValue": { wire } },
    "packet.verify": {
      "element after SignatureValue": { wire, publicKey },
      "element after SignatureValue changed": { wire: tampered(wire), publicKey },
      "element after SignatureValue, content changed": { wire: tampered(wire, 100), publicKey },
    },
  };
}

async function pem(peer) {
  const [keys, certificates] = [{}, {}];
  for (const algorithm of ["P-256", "P-384", "rsa", "ed25519"]) {
    const { keyPem, certificatePem } = await samplesFrom(peer, algorithm);
    keys[algorithm] = keyPem;
    certificates[algorithm] = certificatePem;
  }
  const [key, certificate] = [keys.ed25519, certificates.ed25519];
  const variants = (text) => ({
    CRLF: text.replaceAll("\n", "\r\n"),
    "no final newline": text.trimEnd(),
    "no header lines": text.replace(/\n.*?\n\n/s, "\n"),
    "cut short": text.slice(0, -60),
    "a line missing": text.replace(/\n\n.*\n/, "\n\n"),
    "no text": "",
  });
  const inputs = (texts) => Object.fromEntries(Object.entries(texts).map(([id, text]) => [id, { text }]));
  return {
    "pem.certificates": inputs({
      ...certificates,
      ...variants(certificate),
      "two certificates": certificates.rsa + certificate,
      "after its key": key + certificate,
      "a key alone": key,
    }),
    "pem.key": inputs({
      ...keys,
      ...variants(key),
      "with its certificate": key + certificate,
      "a certificate alone": certificate,
    }),
  };
}

const TOPICS = {
  "python-ndn": [ed25519],
  ndnd: [ed25519, afterSignatureValue, pem],
  NDNts: [ed25519, ed25519SafeBag],
};

for (const [name, topics] of Object.entries(TOPICS)) {
  const peer = startPeer(name);
  const files = {};
  for (const topic of topics) {
    for (const [op, inputs] of Object.entries(await topic(peer))) {
      for (const [id, input] of Object.entries(inputs)) {
        const { output, error, ...rest } = await peer.ask(op, input);
        if (!output && error === undefined) throw new Error(`${name} gave no answer to ${id}: ${JSON.stringify(rest)}`);
        (files[op] ??= []).push({ id: `${name}: ${id}`, input, expect: output ? { output } : { error: true } });
      }
    }
  }
  await peer.close();
  for (const [op, cases] of Object.entries(files)) {
    const file = { op, source: `${name} ${PEERS[name].version}`, command: "node tools/vectors/peers.js", cases };
    writeFileSync(path.join(folder, `${op}.${name.toLowerCase()}.json`), `${JSON.stringify(file, undefined, 1)}\n`);
  }
}
