// Each function takes the result of `signedPackets`, and gives contenders for `compare`, the baseline first.
import crypto from "node:crypto";
import * as ndntsKeys from "@ndn/keychain";
import * as ndnts from "@ndn/packet";
import { Decoder } from "@ndn/tlv";
import { Certificate, Data, Interest, keySigner } from "@x/packet";
import { Validator, hierarchicalPolicy, offlineFetcher, signedInterestPolicy } from "@x/validator";
import { PACKETS } from "../fixtures.js";
import { keysOf, replayPolicy } from "./ndnts.js";

/** More than the 1,000 nonces that are remembered for a key. */
const COMMANDS = 4096;
const HOUR = 3_600_000;

const bareVerifying =
  ({ inputs, publicKey, signatures }) =>
  (index) => {
    const at = index % PACKETS;
    if (!crypto.verify("sha256", inputs[at], publicKey, signatures[at])) throw new Error("bad signature");
  };

export function decodingData({ wires }) {
  return {
    NDNts: (index) => Decoder.decode(wires[index % PACKETS], ndnts.Data).content,
    xsec: (index) => Data.decode(wires[index % PACKETS]).content,
  };
}

export async function validatingData(device) {
  const { bare, validator, wires } = device;
  const { verifier } = await keysOf(device);
  return {
    "bare node:crypto": bareVerifying(bare),
    xsec: (index) => validator.validate(Data.decode(wires[index % PACKETS])),
    NDNts: (index) => verifier.verify(Decoder.decode(wires[index % PACKETS], ndnts.Data)),
  };
}

/** No command passes twice, so each contender starts with new replay records whenever the commands come round again. */
export async function validatingCommands(device) {
  const { bare, anchor, certificate, commandOf, signer } = device;
  const wires = [];
  for (let index = 0; index < COMMANDS; index++) wires.push((await Interest.sign(commandOf(index), signer)).wire);
  const policy = signedInterestPolicy(hierarchicalPolicy(), { gracePeriod: HOUR });
  const options = { policy, anchors: [anchor], fetcher: offlineFetcher([certificate]) };
  const { verifier } = await keysOf(device);
  let ours, theirs;
  return {
    "bare node:crypto": bareVerifying(bare),
    xsec(index) {
      if (index % COMMANDS === 0) ours = new Validator(options);
      return ours.validate(Interest.decode(wires[index % COMMANDS]));
    },
    NDNts(index) {
      if (index % COMMANDS === 0) theirs = replayPolicy({ maxClockOffset: HOUR }).makeVerifier(verifier);
      return theirs.verify(Decoder.decode(wires[index % COMMANDS], ndnts.Interest));
    },
  };
}

/**
 * Every packet names another certificate, which arrives as bytes. So each costs two verifications and the import of a
 * key. The signers share one key pair, which saves only set-up time: nothing is cached by public key.
 */
export async function validatingNewSigners({ bare, keyChain, anchor, certificate, signer, contents }) {
  const issuer = await keyChain.signer(anchor);
  const key = { type: certificate.publicKey.type, sign: signer.sign };
  const pairs = [];
  for (const [index, content] of contents.entries()) {
    const fields = { keyName: `/example/device${index}/KEY/k`, publicKey: certificate.publicKey };
    const own = await Certificate.issue(fields, issuer);
    const packet = await Data.sign({ name: `/example/device${index}/reading`, content }, keySigner(key, own.name));
    pairs.push({ certificate: own.wire, packet: packet.wire });
  }

  let pair;
  const fetcher = { fetch: async () => [Data.decode(pair.certificate)] };
  const validator = new Validator({ policy: hierarchicalPolicy(), anchors: [anchor], fetcher });
  const theirCertificate = (wire) => ndntsKeys.Certificate.fromData(Decoder.decode(wire, ndnts.Data));
  const theirAnchor = await ndntsKeys.createVerifier(theirCertificate(anchor.wire));
  return {
    "bare node:crypto": bareVerifying(bare),
    xsec(index) {
      if (index % PACKETS === 0) validator.clearCaches();
      pair = pairs[index % PACKETS];
      return validator.validate(Data.decode(pair.packet));
    },
    async NDNts(index) {
      const { certificate, packet } = pairs[index % PACKETS];
      const fetched = theirCertificate(certificate);
      await theirAnchor.verify(fetched.data);
      await (await ndntsKeys.createVerifier(fetched)).verify(Decoder.decode(packet, ndnts.Data));
    },
  };
}
