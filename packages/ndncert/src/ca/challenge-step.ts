// CHALLENGE: opens the message, has the challenge judge it, and stores the outcome before anyone hears of it.
import { quote } from "@x/base";
import { Certificate, type Data, type Name } from "@x/packet";
import { verifyPacket } from "@x/validator";
import { ProtocolError } from "../protocol/numbers.js";
import { decodeChallenge, encodeIssued, encodePrompt, type ChallengeMessage } from "../protocol/request-messages.js";
import { Session, decodeSealed } from "../protocol/session.js";
import type { CaChallenge, ChallengeContinues, ChallengePassed } from "./challenge.js";
import { isNameOf } from "./names.js";
import { Refusal } from "./refusal.js";
import { toStored, type Request } from "./request.js";
import { checkSigningTime, earlierReply, errorReply, loadRequest, replayed, reply, signerFor } from "./turn.js";
import type { Turn } from "./turn.js";

/** As the C++ CA's, which some applications ask for. */
const ISSUER_ID = "NDNCERT";
/** It bounds a challenge that never counts an answer as wrong. */
const MAX_STEPS = 32;
const ISSUE_TRIES = 8;

/** An authentic message of an open request. */
interface Step extends Turn {
  readonly request: Request;
  readonly session: Session;
  readonly message: ChallengeMessage;
  readonly challenge: CaChallenge;
}

export async function answerChallenge(turn: Turn, id: string): Promise<Data> {
  const request = await loadRequest(turn, id);
  const earlier = earlierReply(turn, request);
  if (earlier) return earlier;
  const step = await admit(turn, request);
  try {
    const outcome = await judge(step);
    return await (outcome.passed ? issue(step, outcome) : goOn(step, outcome));
  } catch (error) {
    const isFinal = error instanceof Refusal && error.protocolCode > ProtocolError.BadParameterFormat;
    if (!isFinal) throw error;
    return fail(turn, step.request, error);
  }
}

/** Whatever is refused here changes nothing, since it may not be from the requester at all. */
async function admit(turn: Turn, request: Request | undefined): Promise<Step> {
  const { interest, subjectKeys, now } = turn;
  const sealed = decodeSealed(interest.parameters!);
  if (!request) {
    throw new Refusal(ProtocolError.InvalidParameter, "there is no such request, or not any more; start again");
  }
  if (!(await verifyPacket(interest, subjectKeys.get(request.publicKey, now)))) {
    throw new Refusal(ProtocolError.BadSignature, "CHALLENGE must be signed by the key to be certified");
  }
  checkSigningTime(turn);
  const session = request.session && new Session(request.session);
  if (!session?.isNext(sealed)) throw replayed();
  if (now >= request.deadline) throw new Refusal(ProtocolError.OutOfTime, "the request took too long; start again");
  const message = decodeChallenge(await session.open(sealed));
  return { ...turn, request, session, message, challenge: chosenChallenge(turn, request, message) };
}

function chosenChallenge({ settings }: Turn, request: Request, message: ChallengeMessage): CaChallenge {
  const id = message.challenge ?? request.challenge?.id ?? "";
  const challenge = settings.challenges.get(id);
  if (!challenge) throw new Refusal(ProtocolError.InvalidParameter, `the challenge ${quote(id)} is not offered`);
  if (request.challenge && request.challenge.id !== id) {
    throw new Refusal(ProtocolError.InvalidParameter, `this request has chosen the ${request.challenge.id} challenge`);
  }
  return challenge;
}

async function judge(step: Step): Promise<ChallengePassed | ChallengeContinues> {
  const { request, settings } = step;
  const identity = request.keyName.slice(0, -2);
  return step.challenge.step({
    identity,
    keyName: request.keyName,
    parameters: step.message.parameters,
    state: request.challenge?.state,
    now: step.now,
    store: settings.store,
    caCertificate: step.credential.certificate,
    isNameOf: (address) => isNameOf(settings, identity, address),
  });
}

async function goOn(step: Step, outcome: ChallengeContinues): Promise<Data> {
  const { request, session, challenge, now } = step;
  const triesLeft = (request.challenge?.triesLeft ?? challenge.tries) - (outcome.isWrong ? 1 : 0);
  if (triesLeft <= 0 || request.revision >= MAX_STEPS) {
    throw new Refusal(ProtocolError.OutOfTries, "there were too many wrong answers; start again");
  }
  const deadline = request.challenge ? request.deadline : now + challenge.timeLimit;
  const prompt = { status: outcome.status, remainingTries: triesLeft, remainingTime: deadline - now };
  const data = await reply(step, await session.seal(encodePrompt(prompt, outcome.parameters ?? {})), request.queue);
  const next: Request = {
    ...request,
    revision: request.revision + 1,
    queue: request.queue === "renewal" ? "renewal" : "started",
    deadline,
    session: session.state,
    challenge: { id: challenge.id, triesLeft, state: outcome.state ?? request.challenge?.state ?? {} },
    reply: data.wire,
  };
  if (!(await save(step, next))) return replyOfWinner(step, request);
  try {
    await outcome.afterwards?.();
    return data;
  } catch (error) {
    if (error instanceof Refusal) return fail(step, next, error);
    step.settings.report(error);
    const message = `the CA could not carry out the ${challenge.id} challenge; try again later, or tell its operator`;
    return fail(step, next, new Refusal(ProtocolError.InvalidParameter, message));
  }
}

async function issue(step: Step, { proof, invitation }: ChallengePassed): Promise<Data> {
  const { request, settings, now } = step;
  // Two requests for one key may pick the same version. The one that loses picks again.
  for (let tries = 0; tries < ISSUE_TRIES; tries++) {
    const certificate = await makeCertificate(step);
    const sealed = await step.session.seal(encodeIssued(certificate.name, settings.forwardingHint));
    const data = await reply(step, sealed, request.queue);
    const result = await settings.store.issue({
      certificate,
      issuedAt: now,
      challenge: step.challenge.id,
      proof,
      invitation,
      request: toStored(ended(step, request, "issued", data)),
      limits: settings.queueLimits,
    });
    if (result === "issued") return data;
    if (result === "revoked") throw new Refusal(ProtocolError.InvalidParameter, "the key or the proof is revoked");
    if (result === "no-invitation") throw new Refusal(ProtocolError.InvalidParameter, "the invitation is used up");
    if ((await settings.store.request(request.id))?.revision !== request.revision) break;
  }
  return replyOfWinner(step, request);
}

async function makeCertificate(step: Step): Promise<Certificate> {
  const { request, credential, now } = step;
  const { keyName, validity } = request;
  // The CA's certificate may have been replaced since NEW.
  const notAfter = Math.min(validity.notAfter, credential.certificate.validity.notAfter);
  if (notAfter <= Math.max(now, validity.notBefore)) {
    throw new Refusal(ProtocolError.OutOfTime, "the validity period that was asked for is over; start again");
  }
  const fields = {
    keyName,
    publicKey: step.subjectKeys.get(request.publicKey, now),
    issuerId: ISSUER_ID,
    version: await nextVersion(step, keyName),
    validity: { notBefore: validity.notBefore, notAfter },
  };
  return Certificate.issue(fields, signerFor(step, request.queue));
}

/** The time, unless the key has a certificate of that moment or later. */
async function nextVersion({ settings, now }: Turn, key: Name): Promise<number> {
  const [latest] = await settings.store.certificates({ key, limit: 1 });
  return Math.max(now, Number(latest?.certificate.name.at(-1)!.toBigInt() ?? 0) + 1);
}

async function fail(turn: Turn, request: Request, refusal: Refusal): Promise<Data> {
  const data = await errorReply(turn, refusal);
  return (await save(turn, ended(turn, request, "failed", data))) ? data : replyOfWinner(turn, request);
}

function ended({ now }: Turn, request: Request, queue: "issued" | "failed", data: Data): Request {
  const over = { queue, deadline: now, session: undefined, challenge: undefined, reply: data.wire };
  return { ...request, ...over, revision: request.revision + 1 };
}

function save({ settings }: Turn, request: Request): Promise<boolean> {
  return settings.store.saveRequest(toStored(request), settings.queueLimits);
}

/** Another replica moved the request on first. Our own reply must never be sent: it is sealed with the same IV. */
async function replyOfWinner(turn: Turn, { id }: Request): Promise<Data> {
  const message = "the request was displaced, or has moved on; start again";
  const data = earlierReply(turn, await loadRequest(turn, id));
  return data ?? errorReply(turn, new Refusal(ProtocolError.InvalidParameter, message));
}
