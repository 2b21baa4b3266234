// An issuer's word that a certificate was not revoked at some time. It is ndnrevoke's <record name>/nack/<timestamp>,
// with the hash of the public key as its content.
import { equalBytes } from "@x/base";
import { sha256 } from "@x/crypto";
import { Component, ContentType, Data, type Certificate, type Name, type Signer } from "@x/packet";
import { encodeTlv } from "@x/tlv";
import { verifyPacket } from "@x/validator";
import { TT, isTime, readContent } from "./content.js";
import { recordName } from "./names.js";

/** A name component that holds Unix microseconds. */
const TIMESTAMP = 56;
/** Enough for a forwarder to absorb a burst of questions, and too short for its cache to hide a new record. */
const FRESHNESS = 100;

/** What a validator asks for. The issuer's record has this name, and a statement has it as a prefix. */
export function questionAbout(certificate: Certificate): Name {
  return recordName(certificate.name, certificate.issuerId);
}

export function signStatement(certificate: Certificate, signer: Signer, time: number): Promise<Data> {
  const name = questionAbout(certificate).append("nack", Component.number(TIMESTAMP, BigInt(Math.floor(time)) * 1000n));
  const content = encodeTlv(TT.PublicKeyHash, sha256(certificate.content));
  return Data.sign({ name, contentType: ContentType.Nack, freshnessPeriod: FRESHNESS, content }, signer);
}

/** The time at which the issuer says that the certificate was good. Throws if the packet says no such thing. */
export async function readStatement(data: Data, certificate: Certificate, issuer: Certificate): Promise<number> {
  const stamp = data.name.at(-1);
  const time = stamp?.type === TIMESTAMP ? Number((stamp.toBigInt() ?? -1000n) / 1000n) : NaN;
  const isNamedSo = isTime(time) && data.name.slice(0, -1).equals(questionAbout(certificate).append("nack"));
  if (!isNamedSo || data.contentType !== ContentType.Nack) throw new Error("it is neither a record nor a statement");
  // ndnrevoke's statements are empty, and bind the certificate by its name alone.
  const { publicKeyHash } = readContent(data.content);
  if (publicKeyHash && !equalBytes(publicKeyHash, sha256(certificate.content))) {
    throw new Error("the statement is about another public key");
  }
  if (!(await verifyPacket(data, issuer)))
    throw new Error(`the statement is not signed by ${issuer.keyName.toString()}`);
  return time;
}
