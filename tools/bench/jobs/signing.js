// Each function takes the result of `signedPackets`, and gives contenders for `compare`, the baseline first.
import crypto from "node:crypto";
import * as ndnts from "@ndn/packet";
import { Encoder } from "@ndn/tlv";
import { PrivateKey } from "@x/crypto";
import { Data, Interest, digestSigner } from "@x/packet";
import { PACKETS } from "../fixtures.js";
import { keysOf, prefix, replayPolicy } from "./ndnts.js";

const bareSigning =
  ({ inputs, privateKey }) =>
  (index) =>
    crypto.sign("sha256", inputs[index % PACKETS], privateKey);

const ndntsSigning = (signer, contents) => async (index) => {
  const data = new ndnts.Data(prefix.append(`n${index}`), ndnts.Data.FreshnessPeriod(1000), contents[index % PACKETS]);
  await signer.sign(data);
  return Encoder.encode(data);
};

export async function signingData(device) {
  const { bare, fieldsOf, signer, contents } = device;
  return {
    "bare node:crypto": bareSigning(bare),
    xsec: (index) => Data.sign(fieldsOf(index), signer),
    NDNts: ndntsSigning((await keysOf(device)).signer, contents),
  };
}

/** One contender, for which the device's key is put into `keyChain`. Both names are given as text for each packet. */
export async function signingByName({ certificate, pkcs8, contents }, keyChain) {
  const key = await PrivateKey.fromDer(pkcs8);
  await keyChain.importPrivateKey(certificate.keyName, key, { certificates: [certificate] });
  return (index) =>
    keyChain.signData(
      { name: `/example/device/readings/n${index}`, content: contents[index % PACKETS], freshnessPeriod: 1000 },
      "id:/example/device",
    );
}

export async function signingInterests(device) {
  const { bare, commandOf, signer, contents } = device;
  const theirSigner = replayPolicy().makeSigner((await keysOf(device)).signer);
  return {
    "bare node:crypto": bareSigning(bare),
    xsec: (index) => Interest.sign(commandOf(index), signer),
    async NDNts(index) {
      const interest = new ndnts.Interest(prefix.append(`n${index}`), contents[index % PACKETS]);
      await theirSigner.sign(interest);
      return Encoder.encode(interest);
    },
  };
}

export function signingWithDigest({ bare, fieldsOf, contents }) {
  const signer = digestSigner();
  return {
    "bare node:crypto": (index) => crypto.hash("sha256", bare.inputs[index % PACKETS], "buffer"),
    xsec: (index) => Data.sign(fieldsOf(index), signer),
    NDNts: ndntsSigning(ndnts.digestSigning, contents),
  };
}
