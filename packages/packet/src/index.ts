export { decodePacket, parsePacket, type Packet } from "./any-packet.js";
export type { BatchOptions } from "./batch.js";
export { Certificate, type CertificateFields } from "./certificate.js";
export { systemClock, type Clock, type TimerOptions } from "./clock.js";
export { Component, type ComponentLike } from "./component.js";
export { ContentType, MAX_PACKET_SIZE, SignatureType } from "./constants.js";
export type { DataFields } from "./data-encoder.js";
export { Data } from "./data.js";
export type { Description } from "./description.js";
export { PacketError, type PacketErrorCode } from "./errors.js";
export { FaceError } from "./face.js";
export type {
  AbortOptions,
  ExpressOptions,
  Face,
  FaceErrorCode,
  InterestHandler,
  Registration,
  ServeOptions,
} from "./face.js";
export type { InterestFields } from "./interest-encoder.js";
export type { SignInterestOptions } from "./interest-signing.js";
export { Interest } from "./interest.js";
export type { IssueOptions } from "./issue-options.js";
export { parseKeyFile, type PlainKey } from "./key-file.js";
export { isCertificateName, isKeyName, keyNameOf } from "./key-names.js";
export { Name, type NameLike } from "./name.js";
export { SafeBag } from "./safe-bag.js";
export type { SignatureInfo } from "./signature-info.js";
export { digestSigner, hmacSigner, keySigner, type Signer, type SigningKey } from "./signer.js";
export type { ValidityInput, ValidityPeriod } from "./validity.js";
