// What the interop tests ask for. The answers are random, so there are no vectors for it.
import { Certificate, ECDSA, EcCurve, Ed25519, RSA, generateSigningKey } from "@ndn/keychain";
import { Data, Interest, SigInfo, digestSigning } from "@ndn/packet";
import { encode, fromHex, toHex } from "./notation.js";
import { hmacKeyPair } from "./packets.js";

function newKeyPair({ algorithm, identity, hmacKey }) {
  if (algorithm === "digest") return [digestSigning];
  if (algorithm === "hmac") return hmacKeyPair(hmacKey);
  if (algorithm === "rsa") return generateSigningKey(identity, RSA);
  if (algorithm === "ed25519") return generateSigningKey(identity, Ed25519, {});
  return EcCurve.Choices.includes(algorithm) ? generateSigningKey(identity, ECDSA, { curve: algorithm }) : [];
}

export const interopOperations = {
  async "interop.samples"(input) {
    const [privateKey, publicKey] = await newKeyPair(input);
    if (!privateKey) return undefined;
    const data = new Data(`${input.identity}/data`, fromHex(input.content));
    const interest = new Interest(`${input.identity}/command`, fromHex(input.content));
    interest.sigInfo = new SigInfo(SigInfo.Nonce(), SigInfo.Time(), SigInfo.SeqNum(7n));
    await privateKey.sign(data);
    await privateKey.sign(interest);
    const certificate = publicKey?.spki && encode((await Certificate.selfSign({ privateKey, publicKey })).data);
    return { publicKey: toHex(publicKey?.spki), certificate, data: encode(data), interest: encode(interest) };
  },
};
