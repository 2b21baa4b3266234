import { PacketError } from "./errors.js";

/** TLV types of the NDN packet format, version 0.3. */
export const TT = {
  ImplicitDigest: 1,
  ParametersDigest: 2,
  Interest: 5,
  Data: 6,
  Name: 7,
  Generic: 8,
  Nonce: 10,
  InterestLifetime: 12,
  MustBeFresh: 18,
  MetaInfo: 20,
  Content: 21,
  SignatureInfo: 22,
  SignatureValue: 23,
  ContentType: 24,
  FreshnessPeriod: 25,
  FinalBlockId: 26,
  SignatureType: 27,
  KeyLocator: 28,
  KeyDigest: 29,
  ForwardingHint: 30,
  Delegation: 31,
  CanBePrefix: 33,
  HopLimit: 34,
  ApplicationParameters: 36,
  SignatureNonce: 38,
  SignatureTime: 40,
  SignatureSeqNum: 42,
  InterestSignatureInfo: 44,
  InterestSignatureValue: 46,
  Segment: 50,
  ByteOffset: 52,
  Version: 54,
  Timestamp: 56,
  Sequence: 58,
  SafeBag: 128,
  EncryptedKey: 129,
  ValidityPeriod: 253,
  NotBefore: 254,
  NotAfter: 255,
  AdditionalDescription: 258,
  DescriptionEntry: 512,
  DescriptionKey: 513,
  DescriptionValue: 514,
} as const;

/** The numbers of the signature types. */
export const SignatureType = {
  /** A SHA-256 digest, with no key. */
  Digest: 0,
  /** RSASSA-PKCS1-v1_5 with SHA-256. */
  Rsa: 1,
  /** ECDSA with SHA-256. */
  Ecdsa: 3,
  /** HMAC with SHA-256. */
  Hmac: 4,
  /** Ed25519. */
  Ed25519: 5,
} as const;

/** The numbers of a Data packet's content types. */
export const ContentType = {
  /** Any bytes. */
  Blob: 0,
  /** A list of names for a forwarding hint. */
  Link: 1,
  /** A public key, as in a certificate. */
  Key: 2,
  /** The producer's word that it has no such data. */
  Nack: 3,
} as const;

/** The largest packet that is encoded or decoded. Forwarders carry 8,800 bytes; stored packets may be larger. */
export const MAX_PACKET_SIZE = 8 * 1024 * 1024;

const MAX_LIST_SIZE = 65535;

/** For the parts of a packet that are lists, each item of which costs far more in memory than on the wire. */
export function checkListSize(what: string, size: number): void {
  if (size > MAX_LIST_SIZE) throw new PacketError("LIMIT_EXCEEDED", `${what} may have ${MAX_LIST_SIZE} bytes at most`);
}

/** Throws above `MAX_PACKET_SIZE`. */
export function checkPacketSize(size: number): void {
  if (size > MAX_PACKET_SIZE) {
    throw new PacketError("LIMIT_EXCEEDED", `a packet may have ${MAX_PACKET_SIZE} bytes, not ${size}`);
  }
}

/** The hook by which Node's console shows an object that has only private fields. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");
