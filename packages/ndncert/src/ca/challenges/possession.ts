import { fromBase64, toBase64 } from "@x/base";
import { randomBytes } from "@x/crypto";
import { Certificate } from "@x/packet";
import { verifyBytes, verifyPacket } from "@x/validator";
import { checkOptions } from "../../errors.js";
import { NONCE_SIZE, ProtocolError } from "../../protocol/numbers.js";
import { MINUTE, timeText } from "../../time.js";
import type { CaChallenge, ChallengeContinues, ChallengePassed, ChallengeStep } from "../challenge.js";
import { Refusal } from "../refusal.js";
import { isRevoked } from "../revoked.js";

/** Options of `possessionCheck`. */
export interface PossessionOptions {
  /** Further issuers whose certificates serve as proof, such as a factory's or this CA's former key's. */
  readonly anchors?: readonly Certificate[] | undefined;
}

/**
 * The possession challenge, by which certificates are renewed. The requester shows a certificate of this CA, and signs
 * with its key. That proves the certificate's own identity and no other, while it is valid and not revoked.
 */
export function possessionCheck(options: PossessionOptions = {}): CaChallenge {
  checkOptions(options, "possessionCheck()", ["anchors"]);
  const anchors = (options.anchors ?? []).map((anchor) => Certificate.from(anchor));
  return {
    id: "possession",
    tries: 1,
    timeLimit: MINUTE,
    step: (step) => (step.state ? checkProof(step) : askForProof(step, anchors)),
  };
}

async function askForProof(step: ChallengeStep, anchors: readonly Certificate[]): Promise<ChallengeContinues> {
  const certificate = readCertificate(step.parameters.get("issued-cert"));
  const issuers = [step.caCertificate, ...anchors.filter((anchor) => anchor.isValidAt(step.now))];
  if (!(await isSignedByAny(certificate, issuers))) throw refused("the certificate is not from this CA");
  if (!certificate.identity.equals(step.identity)) {
    throw new Refusal(ProtocolError.NameNotAllowed, "a certificate proves only its own identity");
  }
  await checkStillGood(certificate, step);
  const nonce = randomBytes(NONCE_SIZE);
  const state = { certificate: toBase64(certificate.wire), nonce: toBase64(nonce) };
  return { status: "need-proof", parameters: { nonce }, state };
}

async function checkProof(step: ChallengeStep): Promise<ChallengePassed> {
  const certificate = Certificate.decode(fromBase64(step.state!.certificate!));
  const proof = step.parameters.get("proof");
  if (!proof) throw new Refusal(ProtocolError.BadParameterFormat, "the parameter proof is missing");
  if (!(await verifyBytes(fromBase64(step.state!.nonce!), proof, certificate))) {
    throw refused("the proof is not signed by the certificate's key");
  }
  await checkStillGood(certificate, step);
  return { passed: true, proof: certificate.name };
}

function readCertificate(wire: Uint8Array | undefined): Certificate {
  try {
    return Certificate.decode(wire ?? new Uint8Array());
  } catch {
    throw new Refusal(ProtocolError.BadParameterFormat, "the parameter issued-cert is missing or is not a certificate");
  }
}

async function isSignedByAny(certificate: Certificate, issuers: readonly Certificate[]): Promise<boolean> {
  for (const issuer of issuers) if (await verifyPacket(certificate, issuer)) return true;
  return false;
}

async function checkStillGood(certificate: Certificate, { store, now }: ChallengeStep): Promise<void> {
  if (!certificate.isValidAt(now)) throw refused(`the certificate is not valid at ${timeText(now)}; enrol again`);
  if (await isRevoked(store, certificate)) throw refused("the certificate is revoked; enrol again with a new key");
}

function refused(message: string): Refusal {
  return new Refusal(ProtocolError.InvalidParameter, message);
}
