import { Data, type Interest, type Signer } from "@x/packet";
import { ProtocolError } from "../protocol/numbers.js";
import { encodeError } from "../protocol/request-messages.js";
import { MINUTE, SECOND, timeText } from "../time.js";
import type { CaCredential } from "./ca-key.js";
import { Refusal } from "./refusal.js";
import { fromStored, type Queue, type Request } from "./request.js";
import type { Revocations } from "./revocation/revocations.js";
import type { Settings } from "./settings.js";
import type { SubjectKeys } from "./subject-keys.js";

/** How far a client's clock may be from ours, as in the C++ CA. */
export const GRACE = 2 * MINUTE;
const MAX_ERROR_TEXT = 400;

/** What the answer to one Interest is made with. */
export interface Turn {
  readonly interest: Interest;
  readonly settings: Settings;
  readonly credential: CaCredential;
  readonly subjectKeys: SubjectKeys;
  readonly revocations: Revocations;
  readonly now: number;
}

export function signerFor({ credential }: Turn, queue?: Queue): Signer {
  return queue === "renewal" ? credential.signer : credential.slowSigner;
}

export function reply(turn: Turn, content: Uint8Array, queue?: Queue): Promise<Data> {
  return Data.sign({ name: turn.interest.name, content, freshnessPeriod: SECOND }, signerFor(turn, queue));
}

export function errorReply(turn: Turn, { protocolCode, message }: Refusal): Promise<Data> {
  return reply(turn, encodeError(protocolCode, message.slice(0, MAX_ERROR_TEXT)));
}

export async function loadRequest({ settings }: Turn, id: string): Promise<Request | undefined> {
  const stored = await settings.store.request(id);
  return stored && fromStored(stored);
}

/** The reply that was sent before, if this Interest is the request's latest step again. */
export function earlierReply({ interest }: Turn, request: Request | undefined): Data | undefined {
  const data = request && Data.decode(request.reply);
  return data?.name.equals(interest.name) ? data : undefined;
}

/** The C++ and Go clients send no time, so it is checked only if it is there. */
export function checkSigningTime({ interest, now }: Turn): void {
  // In the v0.2 form, what a command would have as its time is here the request id.
  const time = interest.signatureFormat === "v0.3" ? interest.signatureInfo?.time : undefined;
  if (time === undefined || Math.abs(time - now) <= GRACE) return;
  throw new Refusal(ProtocolError.BadSignature, `the signature is too old or too new: ${clockAdvice(now)}`);
}

export function clockAdvice(now: number): string {
  return `the CA's clock reads ${timeText(now)}; check yours`;
}

export function replayed(): Refusal {
  return new Refusal(ProtocolError.InvalidParameter, "this message is replayed or out of order");
}
