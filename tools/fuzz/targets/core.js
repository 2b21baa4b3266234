// Each parser, with the samples that its inputs are made from. `run` also uses what it parsed, to reach lazy code.
import { readFileSync } from "node:fs";
import path from "node:path";
import { PrivateKey, PublicKey } from "@x/crypto";
import { LvsSchema, compileLvs } from "@x/lvs";
import { EncryptedContent } from "@x/nac-core";
import { Certificate, Interest, Name, SafeBag, decodePacket, parseKeyFile, parsePacket } from "@x/packet";
import { IdentityCertificate } from "@x/security-v1";
import { encodeTlv } from "@x/tlv";
import { Validator, hierarchicalPolicy, signedInterestPolicy } from "@x/validator";
import { NameRegex, memoryFiles, parseValidatorConfig } from "@x/validator/config";
import { StreamFramer } from "../../../packages/face/dist/framing.js";
import { LpDecoder } from "../../../packages/face/dist/lp-packet.js";
import { decodeBlob } from "../../../packages/secure-data/dist/blob.js";
import { decodeWrapped as decodeSoftwareWrapped } from "../../../packages/secure-data/dist/software/wrapped.js";
import { decodeKeyFile } from "../../../packages/tpm-hw/dist/keys/key-file.js";
import { decodeWrapped as decodeHardwareWrapped } from "../../../packages/tpm-hw/dist/vault/wrapped.js";
import { TestClock } from "../../testing/clock.js";
import { lpPacket, nackOf } from "../../testing/forwarder.js";
import { savedAs } from "../../testing/saved-as.js";
import { VECTORS, readVectors, snapshot } from "../../testing/scratch.js";

const inputs = (op, field, encoding) => {
  const values = readVectors(op).flatMap(({ input }) => input[field] ?? []);
  return [...new Set(values)].map((value) => Buffer.from(value, encoding));
};
const filesIn = (folder, ending) =>
  Object.entries(snapshot(path.join(VECTORS, folder))).flatMap(([file, content]) =>
    file.endsWith(ending) ? [Buffer.from(content, "base64")] : [],
  );
const text = (bytes) => Buffer.from(bytes).toString();

const certificates = inputs("certificate.decode", "wire", "hex");
const packets = ["data.decode", "interest.decode", "packet.verify"].flatMap((op) => inputs(op, "wire", "hex"));
const anchor = Certificate.decode(certificates[1]);
const validator = new Validator({
  policy: signedInterestPolicy(hierarchicalPolicy()),
  anchors: [anchor],
  clock: new TestClock(),
});
const pem = `-----BEGIN NDN CERT-----\nName: /a\n\n${anchor.toText()}-----END NDN CERT-----\n`;
const schemas = readVectors("lvs.check").flatMap(({ input: { schema }, expect }) =>
  schema && expect.output ? [Buffer.from(schema)] : [],
);
const keys = filesIn("ndnsec/keychain", ".privkey").map((file) => Buffer.from(text(file), "base64"));
const fetchInterest = Interest.create({ name: "/a", nonce: new Uint8Array(4) });
const NAMES = ["/", "/a/b/KEY/k/ca/v=1", "/a/a/a/a/b/cd"];

const useSchema = (schema) => NAMES.map((name) => [schema.match(name), schema.check(name, NAMES[1]), schema.warnings]);

export const TARGETS = {
  packets: {
    samples: packets,
    async run(bytes) {
      const packet = decodePacket(bytes);
      void [String(packet.name), packet.signedPortion, packet.finalBlockId?.toString(), packet.withNewNonce?.()];
      // The validator reports a bug as a refusal, with the bug as its cause.
      await validator.validate(packet).catch((error) => error.cause && Promise.reject(error.cause));
    },
  },
  certificates: { samples: certificates, run: (bytes) => Certificate.decode(bytes).publicKey.verify(bytes, bytes) },
  SafeBags: { samples: inputs("safebag.open", "safeBag", "hex"), run: (bytes) => SafeBag.decode(bytes) },
  "public keys": {
    samples: inputs("packet.verify", "publicKey", "hex"),
    run: (bytes) => PublicKey.fromSpki(bytes).verify(bytes, bytes),
  },
  "private keys": { samples: keys, run: (bytes) => PrivateKey.fromDer(bytes) },
  "encrypted keys": {
    samples: [SafeBag.parse(filesIn("ndn-js", ".safebag")[0]).encryptedKey],
    run: (bytes) => PrivateKey.fromEncryptedPkcs8(bytes, "pw"),
  },
  "name URIs": {
    samples: inputs("name.parse", "uri"),
    run(bytes) {
      const name = Name.from(text(bytes));
      if (!name.equals(name.toCanonicalUri())) throw new Error("the name does not survive its URI");
    },
  },
  "text forms": {
    samples: [anchor.toText(), pem, pem + pem].flatMap((form) => Object.values(savedAs(form))),
    async run(bytes) {
      await parseKeyFile(bytes).catch((error) => error.code ?? Promise.reject(error));
      return [Certificate.parseAll(bytes), parsePacket(bytes)];
    },
  },
  "validator.conf": {
    samples: inputs("validator.run", "config"),
    run: (bytes) => parseValidatorConfig(bytes, { files: memoryFiles({ "root.cert": anchor.wire }) }),
  },
  "name regular expressions": {
    samples: inputs("regex.match", "pattern"),
    async run(bytes) {
      const regex = await NameRegex.compile(text(bytes));
      return NAMES.map((name) => regex.match(name)?.expand("\\1"));
    },
  },
  "LVS text": { samples: schemas, run: (bytes) => useSchema(LvsSchema.parse(bytes)) },
  "LVS models": {
    samples: schemas.map((schema) => compileLvs(schema).wire),
    run: (bytes) => useSchema(LvsSchema.decode(bytes)),
  },
  "sealed blobs": {
    samples: filesIn("formats", ".sealed"),
    run(bytes) {
      const { vault, sealingKey } = decodeBlob(bytes).header;
      return (vault === "software" ? decodeSoftwareWrapped : decodeHardwareWrapped)(sealingKey);
    },
  },
  "TPM key files": { samples: filesIn("formats/tpm-hw-v1/keys", ""), run: decodeKeyFile },
  "v1 certificates": {
    samples: JSON.parse(readFileSync(path.join(VECTORS, "ndn-js/v1-contents.json"))).map(({ certificate }) =>
      Buffer.from(certificate, "hex"),
    ),
    run: (bytes) => IdentityCertificate.decode(bytes).publicKey,
  },
  "encrypted content": {
    samples: inputs("nac.decrypt", "content", "hex"),
    run: (bytes) => EncryptedContent.decode(bytes),
  },
  "link frames": {
    samples: [
      nackOf(fetchInterest, 150),
      Buffer.concat([fetchInterest.wire, lpPacket([98, Uint8Array.of(1)], [80, anchor.wire])]),
      Buffer.concat(
        [anchor.wire.subarray(0, 99), anchor.wire.subarray(99)].map((part, index) =>
          encodeTlv(
            100,
            encodeTlv(81, Uint8Array.of(0, 0, 0, 0, 0, 0, 0, index)),
            encodeTlv(82, Uint8Array.of(index)),
            encodeTlv(83, Uint8Array.of(2)),
            encodeTlv(80, part),
          ),
        ),
      ),
    ],
    run(bytes) {
      const [framer, decoder] = [new StreamFramer(), new LpDecoder()];
      for (const chunk of [bytes.subarray(0, 7), bytes.subarray(7)])
        for (const frame of framer.push(chunk)) decoder.decode(frame);
    },
  },
};
