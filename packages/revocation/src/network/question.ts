import { codeOf, messageOf, pause } from "@x/base";
import { ContentType, Interest, type Certificate, type Data, type Face } from "@x/packet";
import { MAX_CLOCK_SKEW, timeText } from "../content.js";
import { RevocationError } from "../errors.js";
import { RevocationRecord } from "../record.js";
import { questionAbout, readStatement } from "../statement.js";
import type { Settings } from "./options.js";

/** Outlasts a statement's freshness, so that a cache does not give the same bad answer again. */
const PAUSE = 250;

/** An answer that the issuer really gave: its record, or the recent time at which the certificate was good. */
export type Answer = { readonly record: RevocationRecord } | { readonly goodAt: number };

export interface Question {
  readonly certificate: Certificate;
  readonly issuer: Certificate;
}

/** Asks until an answer can be believed. Rejects with NO_REVOCATION_ANSWER once the tries are spent. */
export async function ask(
  face: Pick<Face, "express">,
  question: Question,
  settings: Settings,
  signal: AbortSignal,
): Promise<Answer> {
  const { hintFor, lifetime, retries, clock } = settings;
  const hint = hintFor(question.issuer);
  // Without the hint the question would go to the certificate's owner, whose route covers its name.
  const fields = { name: questionAbout(question.certificate), forwardingHint: [hint], lifetime };
  for (let tries = 1; ; tries++) {
    try {
      const data = await face.express(Interest.create({ ...fields, canBePrefix: true, mustBeFresh: true }), { signal });
      return await believe(data, question, settings);
    } catch (cause) {
      signal.throwIfAborted();
      if (tries > retries || codeOf(cause) === "FACE_CLOSED") {
        const message = `no answer from ${hint.toString()} that can be believed: ${messageOf(cause)}`;
        throw new RevocationError("NO_REVOCATION_ANSWER", message, { cause });
      }
      if (codeOf(cause) !== "TIMEOUT") await pause(clock, PAUSE, signal);
    }
  }
}

async function believe(data: Data, { certificate, issuer }: Question, { maxAge, clock }: Settings): Promise<Answer> {
  if (data.contentType === ContentType.Key) {
    const record = RevocationRecord.decode(data.wire);
    if (await record.revokes(certificate, issuer)) return { record };
    throw new Error("the record that came is forged, or about another key");
  }
  const time = await readStatement(data, certificate, issuer);
  const now = clock.now();
  const dates = `the statement is dated ${timeText(time)}, and it is ${timeText(now)} here`;
  if (time > now + MAX_CLOCK_SKEW) throw new Error(`${dates}; check both clocks`);
  if (now - time >= maxAge) throw new Error(`${dates}, which is more than maxAge (${maxAge / 1000} s) later`);
  return { goodAt: Math.min(time, now) };
}
