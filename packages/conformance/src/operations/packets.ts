import { fromHex, toHex } from "@x/base";
import { HmacKey } from "@x/crypto";
import { Certificate, Data, Interest, Name, SafeBag, decodePacket } from "@x/packet";
import { digestSigner, hmacSigner, keySigner, type Signer } from "@x/packet";
import { formatValidityTime } from "@x/packet/internal";
import { verifyDigest, verifyPacket } from "@x/validator";
import type { Operations } from "./operation.js";

interface Wire {
  readonly wire: string;
}

interface SigningKeys {
  readonly safeBag?: string;
  readonly password?: string;
  readonly hmacKey?: string;
}

const hexOrNull = (bytes: Uint8Array | undefined): string | null => (bytes ? toHex(bytes) : null);
const uriOrNull = (name: { toCanonicalUri(): string } | undefined): string | null => name?.toCanonicalUri() ?? null;

async function signerFor({ safeBag, password = "", hmacKey }: SigningKeys): Promise<Signer> {
  if (safeBag === undefined) return hmacKey === undefined ? digestSigner() : hmacSigner(fromHex(hmacKey));
  const bag = SafeBag.decode(fromHex(safeBag));
  return keySigner(await bag.open(password), bag.certificate.name);
}

export const packetOperations: Operations = {
  "name.parse"({ uri }: { uri: string }) {
    const name = Name.from(uri);
    return { wire: toHex(name.wire), canonical: name.toCanonicalUri(), uri: name.toString() };
  },

  "name.compare": ({ a, b }: { a: string; b: string }) => ({
    order: Name.from(a).compare(b),
    isPrefix: Name.from(a).isPrefixOf(b),
  }),

  "data.decode"({ wire }: Wire) {
    const data = Data.decode(fromHex(wire));
    return {
      name: data.name.toCanonicalUri(),
      implicitDigest: toHex(data.implicitDigest),
      contentType: data.contentType,
      freshnessPeriod: data.freshnessPeriod,
      finalBlockId: uriOrNull(data.finalBlockId),
      content: toHex(data.content),
      signatureType: data.signatureInfo.type,
      keyLocator: uriOrNull(data.signatureInfo.keyLocator),
      signedPortion: toHex(data.signedPortion),
      signatureValue: toHex(data.signatureValue),
    };
  },

  "interest.decode"({ wire }: Wire) {
    const interest = Interest.decode(fromHex(wire));
    const info = interest.signatureFormat === "v0.3" ? interest.signatureInfo : undefined;
    return {
      name: interest.name.toCanonicalUri(),
      canBePrefix: interest.canBePrefix,
      mustBeFresh: interest.mustBeFresh,
      lifetime: interest.lifetime,
      hopLimit: interest.hopLimit ?? null,
      parameters: hexOrNull(interest.parameters),
      signatureType: info?.type ?? null,
      keyLocator: uriOrNull(info?.keyLocator),
      signatureTime: info?.time ?? null,
      signatureNonce: hexOrNull(info?.nonce),
      signatureSeqNum: info?.seqNum?.toString() ?? null,
      signedPortion: hexOrNull(info && interest.signedPortion),
    };
  },

  "certificate.decode"({ wire }: Wire) {
    const certificate = Certificate.decode(fromHex(wire));
    return {
      name: certificate.name.toCanonicalUri(),
      identity: certificate.identity.toCanonicalUri(),
      keyName: certificate.keyName.toCanonicalUri(),
      publicKey: toHex(certificate.content),
      notBefore: formatValidityTime(certificate.validity.notBefore),
      notAfter: formatValidityTime(certificate.validity.notAfter),
      keyLocator: uriOrNull(certificate.signatureInfo.keyLocator),
      description: certificate.description,
    };
  },

  async "packet.verify"({ wire, publicKey, hmacKey }: Wire & { publicKey?: string; hmacKey?: string }) {
    const packet = decodePacket(fromHex(wire));
    if (publicKey !== undefined) return { valid: await verifyPacket(packet, fromHex(publicKey)) };
    if (hmacKey !== undefined) return { valid: await verifyPacket(packet, new HmacKey(fromHex(hmacKey))) };
    return { valid: verifyDigest(packet) };
  },

  async "data.sign"(input: SigningKeys & { name: string; content: string; freshnessPeriod: number }) {
    const { name, content, freshnessPeriod } = input;
    const data = await Data.sign({ name, content: fromHex(content), freshnessPeriod }, await signerFor(input));
    return { wire: toHex(data.wire) };
  },

  async "safebag.open"({ safeBag, password }: { safeBag: string; password: string }) {
    const bag = SafeBag.decode(fromHex(safeBag));
    await bag.open(password);
    return { certificate: bag.certificate.name.toCanonicalUri(), keyName: bag.certificate.keyName.toCanonicalUri() };
  },
};
