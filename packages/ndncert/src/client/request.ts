// One request for a certificate, from NEW to the checked result. It stores nothing.
import { escapeControls, unlessAborted } from "@x/base";
import type { PublicKey } from "@x/crypto";
import { isSamePublicKey } from "@x/crypto/internal";
import { Certificate, type Description, type Name, type Signer, type ValidityPeriod } from "@x/packet";
import { verifyPacket } from "@x/validator";
import { NdncertError, aborted } from "../errors.js";
import { decodeChallengeReply, decodeNewReply, encodeChallenge, encodeNew } from "../protocol/request-messages.js";
import type { Issued } from "../protocol/request-messages.js";
import { Session, decodeSealed, generateEcdhKey } from "../protocol/session.js";
import { MINUTE, SECOND, timeText } from "../time.js";
import type { ClientChallenge } from "./challenges.js";
import type { RemoteCa } from "./remote-ca.js";

const MAX_ROUNDS = 32;

/** The key to certify. */
export interface Subject {
  readonly keyName: Name;
  readonly publicKey: PublicKey;
  readonly signer: Signer;
}

export interface Request {
  readonly subject: Subject;
  readonly challenge: ClientChallenge;
  readonly validity: number | undefined;
  readonly description?: Description | undefined;
}

export async function requestCertificate(ca: RemoteCa, request: Request): Promise<Certificate> {
  const session = await begin(ca, request);
  const { certificateName, forwardingHint } = await passChallenge(ca, session, request);
  const certificate = await ca.fetchCertificate(certificateName, forwardingHint);
  await checkIssued(ca, certificate, request.subject);
  return certificate;
}

/** Throws unless this certificate of the CA is valid now. */
export function checkCaCertificate(ca: RemoteCa, certificate: Certificate): void {
  const now = ca.channel.clock.now();
  const { notBefore, notAfter } = certificate.validity;
  if (now >= notBefore - MINUTE && now < notAfter) return;
  const period = `is valid from ${timeText(notBefore)} to ${timeText(notAfter)}, and it is now ${timeText(now)}`;
  const message = `the certificate of the CA ${ca.name.toString()} ${period}; ask its operator for a current one`;
  throw ca.clockProblem() ?? new NdncertError("EXPIRED_CERT", message);
}

async function begin(ca: RemoteCa, { subject, challenge, validity, description }: Request): Promise<Session> {
  const { keyName, publicKey, signer } = subject;
  const fields = { keyName, publicKey, issuerId: "cert-request", validity: periodToAsk(ca, validity), description };
  const request = await Certificate.issue(fields, signer, { clock: ca.channel.clock });
  const ecdh = await generateEcdhKey();
  const reply = decodeNewReply(await ca.command(["NEW"], encodeNew({ ecdhKey: ecdh.publicKey, request }), signer));
  if (!reply.challenges.includes(challenge.id)) {
    const offered = escapeControls(reply.challenges.join(", "));
    const message = `the CA ${ca.name.toString()} does not offer the ${challenge.id} challenge, only: ${offered}`;
    throw new NdncertError("CHALLENGE_FAILED", message);
  }
  return Session.agree(ecdh, reply.ecdhKey, reply.salt, reply.requestId);
}

/** CAs refuse a period that is too long by their own clock, so both ends leave room for clocks that differ a little. */
function periodToAsk({ profile, channel }: RemoteCa, wanted = Infinity): ValidityPeriod {
  const { maxValidity, certificate } = profile;
  const life = Math.min(wanted, maxValidity - Math.min(5 * MINUTE, maxValidity / 100));
  const start = channel.clock.now() - Math.min(30 * SECOND, life / 1000);
  const notBefore = Math.max(start, certificate.validity.notBefore);
  return { notBefore, notAfter: Math.min(notBefore + life, certificate.validity.notAfter) };
}

async function passChallenge(ca: RemoteCa, session: Session, { subject, challenge }: Request): Promise<Issued> {
  const { signal } = ca.channel;
  let parameters = await unlessAborted(challenge.start(), signal, aborted);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const sealed = await session.seal(encodeChallenge(challenge.id, parameters));
    const content = await ca.command(["CHALLENGE", session.state.requestId], sealed, subject.signer);
    const reply = decodeChallengeReply(await session.open(decodeSealed(content)));
    if (reply === "failure") break;
    if ("certificateName" in reply) return reply;
    parameters = await unlessAborted(challenge.answer(reply), signal, aborted);
  }
  throw new NdncertError("CHALLENGE_FAILED", `the ${challenge.id} challenge of the CA ${ca.name.toString()} failed`);
}

async function checkIssued(ca: RemoteCa, certificate: Certificate, { keyName, publicKey }: Subject): Promise<void> {
  const refuse = (problem: string): NdncertError =>
    new NdncertError("BAD_REPLY", `the issued certificate ${certificate.name.toString()} ${problem}`);
  if (!(await verifyPacket(certificate, ca.certificate))) throw refuse("is not signed by the CA");
  if (!certificate.keyName.equals(keyName) || !isSamePublicKey(certificate.content, publicKey.spki)) {
    throw refuse(`is not for the key ${keyName.toString()}`);
  }
  const now = ca.channel.clock.now();
  const { notBefore, notAfter } = certificate.validity;
  if (now < notBefore - MINUTE || now > notAfter) throw ca.clockProblem() ?? refuse("is not valid now");
}
