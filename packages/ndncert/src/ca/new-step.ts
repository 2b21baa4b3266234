// NEW: checks what is asked for, agrees on a session key, and opens a request.
import { equalBytes, toHex } from "@x/base";
import { randomBytes, sha256, type PublicKey } from "@x/crypto";
import type { Certificate, Data, ValidityPeriod } from "@x/packet";
import { verifyBytes, verifyPacket } from "@x/validator";
import { ProtocolError, REQUEST_ID_SIZE, SALT_SIZE } from "../protocol/numbers.js";
import { decodeNew, encodeNewReply } from "../protocol/request-messages.js";
import { Session, generateEcdhKey } from "../protocol/session.js";
import { readVoucher } from "../protocol/voucher.js";
import { MINUTE, SECOND, timeText } from "../time.js";
import { MAX_NAME_SIZE, nameProblem } from "./names.js";
import { Refusal } from "./refusal.js";
import { toStored, type Request } from "./request.js";
import { isRevoked } from "./revoked.js";
import { GRACE, checkSigningTime, clockAdvice, earlierReply, loadRequest, replayed, reply, type Turn } from "./turn.js";

/** The C++ client asks its user for the challenge only now. */
const TIME_TO_CHOOSE = 5 * MINUTE;
const MIN_RSA_BITS = 2048;
const MAX_RSA_BITS = 8192;
const MAX_KEY_ID_SIZE = 100;

export async function answerNew(turn: Turn): Promise<Data> {
  const { interest, settings, now } = turn;
  const { ecdhKey, request: asked } = decodeNew(interest.parameters!);
  if (!interest.signedPortion) throw new Refusal(ProtocolError.BadSignature, "NEW must be signed");

  // The id follows from the message, so every replica knows a retransmission or a replay for what it is.
  const requestId = sha256(interest.signedPortion).slice(0, REQUEST_ID_SIZE);
  const id = toHex(requestId);
  const known = await loadRequest(turn, id);
  if (known) return repeat(turn, known);

  checkSigningTime(turn);
  checkName(turn, asked);
  const validity = allowedPeriod(turn, asked.validity);
  const publicKey = await checkSignatures(turn, asked);
  if (await settings.store.revocation(asked.keyName)) {
    throw new Refusal(ProtocolError.InvalidParameter, "this key is revoked; enrol again with a new key");
  }

  const queue = (await isRenewal(turn, asked)) ? "renewal" : "new";
  const [own, salt] = [await generateEcdhKey(), randomBytes(SALT_SIZE)];
  const session = await Session.agree(own, ecdhKey, salt, requestId);
  const challenges = [...settings.challenges.keys()];
  const data = await reply(turn, encodeNewReply({ ecdhKey: own.publicKey, salt, requestId, challenges }), queue);
  const request: Request = {
    id,
    revision: 1,
    queue,
    keyName: asked.keyName,
    publicKey: publicKey.spki,
    validity,
    deadline: now + TIME_TO_CHOOSE,
    session: session.state,
    challenge: undefined,
    reply: data.wire,
  };
  if (await settings.store.saveRequest(toStored(request), settings.queueLimits)) return data;
  return repeat(turn, await loadRequest(turn, id));
}

function repeat(turn: Turn, request: Request | undefined): Data {
  const data = earlierReply(turn, request);
  if (!data || turn.now > request!.deadline) throw replayed();
  return data;
}

function checkName({ settings }: Turn, { identity, keyName }: Certificate): void {
  const isTooLong = keyName.wire.length > MAX_NAME_SIZE + MAX_KEY_ID_SIZE;
  const problem = nameProblem(settings, identity) ?? (isTooLong ? "its key id is too long" : undefined);
  if (problem) throw new Refusal(ProtocolError.NameNotAllowed, `this name cannot be issued: ${problem}`);
}

/** The period that was asked for, cut to the CA's own. ndnd's client does not look at that before it asks. */
function allowedPeriod({ settings, credential, now }: Turn, { notBefore, notAfter }: ValidityPeriod): ValidityPeriod {
  const refuse = (problem: string): Refusal => new Refusal(ProtocolError.BadValidity, problem);
  const own = credential.certificate.validity;
  if (!credential.certificate.isValidAt(now)) throw refuse(`the CA's own certificate is not valid at ${timeText(now)}`);
  if (Math.abs(notBefore - now) > GRACE) throw refuse(`the validity period must begin now: ${clockAdvice(now)}`);
  if (notAfter <= Math.max(now, notBefore)) throw refuse(`the validity period is over: ${clockAdvice(now)}`);
  if (notAfter - notBefore > settings.maxValidity) {
    throw refuse(`the validity period may last ${Math.floor(settings.maxValidity / SECOND)} seconds at most`);
  }
  const period = { notBefore: Math.max(notBefore, own.notBefore), notAfter: Math.min(notAfter, own.notAfter) };
  if (period.notAfter <= period.notBefore) throw refuse("the CA's own certificate ends before that period begins");
  return period;
}

async function checkSignatures(turn: Turn, asked: Certificate): Promise<PublicKey> {
  const key = usableKey(turn, asked);
  if ((await verifyPacket(turn.interest, key)) && (await verifyPacket(asked, key))) return key;
  throw new Refusal(ProtocolError.BadSignature, "NEW and its certificate must be signed by the key to be certified");
}

function usableKey({ subjectKeys, now }: Turn, asked: Certificate): PublicKey {
  let key: PublicKey;
  try {
    key = subjectKeys.get(asked.content, now);
  } catch {
    throw new Refusal(ProtocolError.BadParameterFormat, "the public key is damaged or of an unknown kind");
  }
  const { type, bits } = key.algorithm;
  if (type !== "rsa" || (bits >= MIN_RSA_BITS && bits <= MAX_RSA_BITS)) return key;
  throw new Refusal(ProtocolError.InvalidParameter, `an RSA key must have ${MIN_RSA_BITS} to ${MAX_RSA_BITS} bits`);
}

/** Whether the sender holds a good certificate of the name: for the key that signed, or for one that vouches for it. */
async function isRenewal({ settings: { store }, now }: Turn, asked: Certificate): Promise<boolean> {
  const voucher = readVoucher(asked);
  const issued = voucher
    ? await store.certificate(voucher.certificateName)
    : (await store.certificates({ key: asked.keyName, unexpiredAt: now, limit: 1 }))[0];
  const held = issued?.certificate;
  if (!held?.identity.equals(asked.identity) || now > held.validity.notAfter) return false;
  if (await isRevoked(store, held)) return false;
  return voucher ? verifyBytes(voucher.signed, voucher.signature, held) : equalBytes(held.content, asked.content);
}
