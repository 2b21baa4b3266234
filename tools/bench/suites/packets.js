import crypto from "node:crypto";
import * as ndntsKeys from "@ndn/keychain";
import * as ndnts from "@ndn/packet";
import { Decoder, Encoder } from "@ndn/tlv";
import { Data, digestSigner } from "@x/packet";
import { PACKETS, signedPackets } from "../fixtures.js";
import { compare } from "../measure.js";
import { startPeers } from "../peers.js";

const TARGETS = { ecdsa: { sign: 0.88, validate: 0.9 }, rsa: { sign: 0.95, validate: 0.8 } };
const TITLES = { ecdsa: "ECDSA P-256", rsa: "RSA-2048" };
const ndntsPrefix = new ndnts.Name("/example/device/readings");

const ndntsSigning = (signer, contents) => async (index) => {
  const data = new ndnts.Data(
    ndntsPrefix.append(`n${index}`),
    ndnts.Data.FreshnessPeriod(1000),
    contents[index % PACKETS],
  );
  await signer.sign(data);
  return Encoder.encode(data);
};

const peers = await startPeers();
try {
  for (const type of ["ecdsa", "rsa"]) {
    const { keyChain, signer, certificate, fieldsOf, contents, wires, validator, pkcs8, bare } =
      await signedPackets(type);
    const importPkcs8 = [pkcs8, certificate.content];
    const algorithm = type === "rsa" ? ndntsKeys.RSA : ndntsKeys.ECDSA;
    const [theirSigner, theirVerifier] = await ndntsKeys.generateSigningKey(String(certificate.keyName), algorithm, {
      importPkcs8,
    });

    const signing = {
      "bare node:crypto": (index) => crypto.sign("sha256", bare.inputs[index % PACKETS], bare.privateKey),
      xsec: (index) => Data.sign(fieldsOf(index), signer),
      "xsec, naming the signer each time": (index) => keyChain.signData(fieldsOf(index), "id:/example/device"),
      NDNts: ndntsSigning(theirSigner.withKeyLocator(new ndnts.Name(certificate.name.value)), contents),
      ...peers.contenders(`sign-${type}`),
    };
    await compare(`Build, sign, encode: ${TITLES[type]}`, signing, { targets: [{ atLeast: TARGETS[type].sign }] });

    const validating = {
      "bare node:crypto"(index) {
        const at = index % PACKETS;
        if (!crypto.verify("sha256", bare.inputs[at], bare.publicKey, bare.signatures[at]))
          throw new Error("bad signature");
      },
      xsec: (index) => validator.validate(Data.decode(wires[index % PACKETS])),
      NDNts: (index) => theirVerifier.verify(Decoder.decode(wires[index % PACKETS], ndnts.Data)),
      ...peers.contenders(`verify-${type}`),
    };
    const title = `Decode, apply the policy, verify: ${TITLES[type]} (the others check the signature only)`;
    await compare(title, validating, { targets: [{ atLeast: TARGETS[type].validate }] });
  }

  const { wires, fieldsOf, contents } = await signedPackets("ecdsa");
  const decoding = {
    NDNts: (index) => Decoder.decode(wires[index % PACKETS], ndnts.Data).content,
    xsec: (index) => Data.decode(wires[index % PACKETS]).content,
    ...peers.contenders("decode"),
  };
  await compare("Decode a Data packet", decoding, { targets: [{ atLeast: 6 }] });

  const digest = digestSigner();
  const digesting = {
    NDNts: ndntsSigning(ndnts.digestSigning, contents),
    xsec: (index) => Data.sign(fieldsOf(index), digest),
    ...peers.contenders("sign-digest"),
  };
  await compare("Digest-sign", digesting, { targets: [{ atLeast: 6 }] });
} finally {
  await peers.close();
}
