// The six-digit codes of the pin and email challenges. They are short enough to guess, so guesses are rationed.
import { randomInt } from "node:crypto";
import { toBytes, toHex } from "@x/base";
import { sha256, timingSafeEqual } from "@x/crypto";
import { readText } from "../../protocol/fields.js";
import { ProtocolError } from "../../protocol/numbers.js";
import { DAY } from "../../time.js";
import type { ChallengeContinues, ChallengePassed, ChallengeStep } from "../challenge.js";
import { Refusal } from "../refusal.js";
import type { Quota } from "../store.js";

/** Bounds on wrong six-digit codes. Each wrong code has one chance in a million. */
export interface GuessLimits {
  /** In a day, for all names together. Default 300. */
  readonly guessesPerDay?: number | undefined;
  /** In a day, for one name, and for one address. Default 10. */
  readonly guessesPerName?: number | undefined;
}

export const GUESS_LIMITS = { guessesPerDay: 300, guessesPerName: 10 };

export function makeCode(): string {
  return String(randomInt(1_000_000)).padStart(6, "0");
}

export function textParameter({ parameters }: ChallengeStep, key: string): string {
  const value = parameters.get(key);
  if (value) return readText(value).trim();
  throw new Refusal(ProtocolError.BadParameterFormat, `the parameter ${key} is missing`);
}

/** A quota's key for one name or address. As a hash it is short, and plain text whatever a stranger sent. */
export function quotaKey(kind: string, subject: Uint8Array | string): string {
  return `${kind}:${toHex(sha256(toBytes(subject)).subarray(0, 16))}`;
}

export function guessQuotas(
  challenge: string,
  subjects: readonly (Uint8Array | string)[],
  limits: typeof GUESS_LIMITS,
): Quota[] {
  const kind = `${challenge}-guesses`;
  return [
    { key: kind, limit: limits.guessesPerDay, period: DAY },
    ...subjects.map((subject) => ({ key: quotaKey(kind, subject), limit: limits.guessesPerName, period: DAY })),
  ];
}

/** The guess is paid for before it is looked at, so that guesses made at the same moment cannot overdraw. */
export async function judgeCode(step: ChallengeStep, quotas: Quota[]): Promise<ChallengePassed | ChallengeContinues> {
  const wrong = { status: "wrong-code", isWrong: true };
  const code = textParameter(step, "code");
  if (!/^\d{6}$/.test(code)) return wrong;
  if (!(await step.store.spend(quotas, step.now))) {
    throw new Refusal(ProtocolError.OutOfTries, "too many wrong codes were tried; wait a day, or get an invitation");
  }
  if (!timingSafeEqual(toBytes(code), toBytes(step.state!.code!))) return wrong;
  await step.store.refund(quotas.map(({ key }) => key));
  return { passed: true };
}
