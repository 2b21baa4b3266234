// What the interop tests ask for. The answers are random, so there are no vectors for it.
import { Certificate, ECDSA, EcCurve, Ed25519, RSA, createSigner, createVerifier } from "@ndn/keychain";
import { SafeBag } from "@ndn/ndnsec";
import { Data, Interest, Name, SigInfo, digestSigning } from "@ndn/packet";
import { encode, fromHex, toHex } from "./notation.js";
import { hmacKeyPair } from "./packets.js";

/** A signer, with whatever else goes with its kind of key. */
async function newKey({ algorithm, identity, hmacKey, password }) {
  if (algorithm === "digest") return { signer: digestSigning };
  if (algorithm === "hmac") return { signer: (await hmacKeyPair(hmacKey))[0] };
  const kind = EcCurve.Choices.includes(algorithm) ? ECDSA : { rsa: RSA, ed25519: Ed25519 }[algorithm];
  if (!kind) return {};

  const name = new Name(`${identity}/KEY/k`);
  const pair = await kind.cryptoGenerate({ curve: algorithm }, true);
  const signer = createSigner(name, kind, pair);
  const certificate = await Certificate.selfSign({ privateKey: signer, publicKey: createVerifier(name, kind, pair) });
  const pkcs8 = new Uint8Array(await crypto.subtle.exportKey("pkcs8", pair.privateKey));
  const safeBag = await SafeBag.create(certificate, pkcs8, password);
  return { signer, publicKey: toHex(pair.spki), certificate: encode(certificate.data), safeBag: encode(safeBag) };
}

export const interopOperations = {
  async "interop.samples"(input) {
    const { signer, ...rest } = await newKey(input);
    if (!signer) return undefined;
    const data = new Data(`${input.identity}/data`, fromHex(input.content));
    const interest = new Interest(`${input.identity}/command`, fromHex(input.content));
    interest.sigInfo = new SigInfo(SigInfo.Nonce(), SigInfo.Time(), SigInfo.SeqNum(7n));
    await signer.sign(data);
    await signer.sign(interest);
    return { ...rest, data: encode(data), interest: encode(interest) };
  },
};
