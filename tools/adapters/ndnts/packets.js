import { createHash } from "node:crypto";
import { CertNaming, Certificate, HMAC, KeyChain, SigningAlgorithmListFull } from "@ndn/keychain";
import { createSigner, createVerifier, generateSigningKey } from "@ndn/keychain";
import { AltUri } from "@ndn/naming-convention2";
import { SafeBag } from "@ndn/ndnsec";
import { Component, Data, Interest, LLVerify, Name, SigType, TT, digestSigning } from "@ndn/packet";
import { Decoder } from "@ndn/tlv";
import { decode, encode, fromHex, toHex, uriOf } from "./notation.js";

const ADDITIONAL_DESCRIPTION = 258;
const P224_OID = "06052b81040021";

/** WebCrypto has no P-224, and so NDNts has none. */
const isP224 = (spki) => spki.slice(0, 48).includes(P224_OID);

/** The element at a path of types, for telling whether one that NDNts passes over is there. */
function find(bytes, [type, ...rest]) {
  for (const decoder = new Decoder(bytes); !decoder.eof;) {
    const element = decoder.read();
    if (element.type === type) return rest.length > 0 ? find(element.value, rest) : element;
  }
}

/** NDNts gives out the signed portion only to a verifier. */
async function signedPortionOf(packet) {
  let portion;
  await packet[LLVerify.OP](async (input) => void (portion = toHex(input)));
  return portion;
}

export async function hmacKeyPair(hmacKey) {
  const importRaw = fromHex(hmacKey);
  const key = await HMAC.cryptoGenerate({ importRaw }, false);
  const id = new Component(TT.GenericNameComponent, createHash("sha256").update(importRaw).digest());
  const signer = createSigner(new Name("/hmac/KEY/k"), HMAC, key);
  return [signer.withKeyLocator(new Name("/localhost/identity/hmac").append(id)), createVerifier(HMAC, key)];
}

async function verifierFor({ publicKey, hmacKey }) {
  if (publicKey === undefined) return hmacKey === undefined ? digestSigning : (await hmacKeyPair(hmacKey))[1];
  // NDNts imports a public key only from a certificate.
  const holder = { publicKeySpki: fromHex(publicKey) };
  return createVerifier(...(await Certificate.prototype.importPublicKey.call(holder, SigningAlgorithmListFull)));
}

/** The bag's certificate and signer, or nothing for a key on P-224. */
async function openSafeBag({ safeBag, password }) {
  const bag = decode(safeBag, SafeBag);
  const { certificate } = bag;
  if (isP224(toHex(certificate.publicKeySpki))) return undefined;
  const keyChain = KeyChain.createTemp(SigningAlgorithmListFull);
  const [algorithm] = await certificate.importPublicKey(SigningAlgorithmListFull);
  const keyName = CertNaming.toKeyName(certificate.name);
  // saveKeyPair knows only ECDSA and RSA.
  if (algorithm.sigType === SigType.Ed25519) {
    const importPkcs8 = [await bag.decryptKey(password), certificate.publicKeySpki];
    await generateSigningKey(keyChain, keyName, algorithm, { importPkcs8 });
  } else {
    await bag.saveKeyPair(password, keyChain);
  }
  return { certificate, keyName, signer: (await keyChain.getKey(keyName, "signer")).withKeyLocator(certificate.name) };
}

async function signerFor(input) {
  if (input.safeBag !== undefined) return (await openSafeBag(input))?.signer;
  return input.hmacKey === undefined ? digestSigning : (await hmacKeyPair(input.hmacKey))[0];
}

export const packetOperations = {
  "name.parse"({ uri }) {
    const name = AltUri.parseName(uri);
    return { wire: encode(name), canonical: uriOf(name), uri: AltUri.ofName(name) };
  },

  "name.compare"(input) {
    const [a, b] = [AltUri.parseName(input.a), AltUri.parseName(input.b)];
    return { order: Math.sign(a.compare(b)), isPrefix: a.isPrefixOf(b) };
  },

  async "data.decode"({ wire }) {
    const data = decode(wire, Data);
    return {
      name: uriOf(data.name),
      implicitDigest: toHex(await data.computeImplicitDigest()),
      contentType: data.contentType,
      freshnessPeriod: data.freshnessPeriod,
      finalBlockId: uriOf(data.finalBlockId),
      content: toHex(data.content),
      signatureType: data.sigInfo.type,
      keyLocator: uriOf(data.sigInfo.keyLocator?.name),
      signedPortion: await signedPortionOf(data),
      signatureValue: toHex(data.sigValue),
    };
  },

  async "interest.decode"({ wire }) {
    const interest = decode(wire, Interest);
    await interest.validateParamsDigest();
    const info = interest.sigInfo;
    return {
      name: uriOf(interest.name),
      canBePrefix: interest.canBePrefix,
      mustBeFresh: interest.mustBeFresh,
      lifetime: interest.lifetime,
      // NDNts shows an absent HopLimit as 255.
      hopLimit: find(fromHex(wire), [TT.Interest, TT.HopLimit]) ? interest.hopLimit : null,
      parameters: toHex(interest.appParameters),
      signatureType: info?.type,
      keyLocator: uriOf(info?.keyLocator?.name),
      signatureTime: info?.time,
      signatureNonce: toHex(info?.nonce),
      signatureSeqNum: info?.seqNum?.toString(),
      signedPortion: info && (await signedPortionOf(interest)),
    };
  },

  "certificate.decode"({ wire }) {
    const certificate = Certificate.fromData(decode(wire, Data));
    if (find(fromHex(wire), [TT.Data, TT.DSigInfo, ADDITIONAL_DESCRIPTION])) return undefined;
    const { subjectName, keyName } = CertNaming.parseCertName(certificate.name);
    const [notBefore, notAfter] = certificate.validity.toString().split("-");
    return {
      name: uriOf(certificate.name),
      identity: uriOf(subjectName),
      keyName: uriOf(keyName),
      publicKey: toHex(certificate.publicKeySpki),
      notBefore,
      notAfter,
      keyLocator: uriOf(certificate.issuer),
      description: {},
    };
  },

  async "packet.verify"(input) {
    const packet = decode(input.wire, input.wire.startsWith("05") ? Interest : Data);
    // An Interest with no sigInfo is signed in its name, as v0.2 did.
    if (!packet.sigInfo || isP224(input.publicKey ?? "")) return undefined;
    const verifier = await verifierFor(input);
    try {
      await verifier.verify(packet);
      return { valid: true };
    } catch {
      return { valid: false };
    }
  },

  async "data.sign"(input) {
    const signer = await signerFor(input);
    if (!signer) return undefined;
    const data = new Data(
      AltUri.parseName(input.name),
      Data.FreshnessPeriod(input.freshnessPeriod),
      fromHex(input.content),
    );
    await signer.sign(data);
    return { wire: encode(data) };
  },

  async "safebag.open"(input) {
    const opened = await openSafeBag(input);
    return opened && { certificate: uriOf(opened.certificate.name), keyName: uriOf(opened.keyName) };
  },
};
