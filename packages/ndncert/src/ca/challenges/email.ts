import { quote } from "@x/base";
import { invalidArgument } from "../../errors.js";
import { ProtocolError } from "../../protocol/numbers.js";
import { HOUR, MINUTE } from "../../time.js";
import { mailboxOf, parseAddress } from "../addresses.js";
import type { CaChallenge, ChallengeContinues, ChallengeStep } from "../challenge.js";
import { withDefaults } from "../limits.js";
import type { Mail, Mailer } from "../mail.js";
import { Refusal } from "../refusal.js";
import { GUESS_LIMITS, guessQuotas, judgeCode, makeCode, quotaKey, textParameter, type GuessLimits } from "./codes.js";

/** Bounds on the mails that strangers can have a CA send. */
export interface MailLimits {
  /** In an hour, to all addresses together. Default 100. */
  readonly mailsPerHour?: number | undefined;
  /** In an hour, to one address, and for one name. Default 5. */
  readonly mailsPerAddress?: number | undefined;
}

const LIMITS = { ...GUESS_LIMITS, mailsPerHour: 100, mailsPerAddress: 5 };
const MINUTES = 5;

/** The email challenge. It mails a code to an address, which proves only the name that belongs to that address. */
export function emailCheck(mailer: Mailer, options: GuessLimits & MailLimits = {}): CaChallenge {
  if (typeof mailer !== "function") throw invalidArgument("give a function that sends a mail, such as smtpMailer()");
  const limits = withDefaults(options, LIMITS, "emailCheck()");
  return {
    id: "email",
    tries: 3,
    timeLimit: MINUTES * MINUTE,
    step(step) {
      if (!step.state) return begin(step, mailer, limits);
      return judgeCode(step, guessQuotas("email", [step.identity.wire, mailboxOf(step.state.address!)], limits));
    },
  };
}

function begin(step: ChallengeStep, mailer: Mailer, limits: typeof LIMITS): ChallengeContinues {
  const given = textParameter(step, "email");
  const address = parseAddress(given)?.text;
  if (!address) throw new Refusal(ProtocolError.InvalidParameter, `${quote(given)} is not a plain email address`);
  if (!step.isNameOf(address)) {
    throw new Refusal(ProtocolError.NameNotAllowed, `this name does not belong to ${address}; let the CA choose one`);
  }
  const code = makeCode();
  const quotas = [
    { key: "mails", limit: limits.mailsPerHour, period: HOUR },
    { key: quotaKey("mails", mailboxOf(address)), limit: limits.mailsPerAddress, period: HOUR },
    { key: quotaKey("mails", step.identity.wire), limit: limits.mailsPerAddress, period: HOUR },
  ];
  const afterwards = async (): Promise<void> => {
    if (!(await step.store.spend(quotas, step.now))) {
      throw new Refusal(ProtocolError.OutOfTries, "too many mails were asked for; try again in an hour");
    }
    await mailer(mailWith(code, address, step));
  };
  return { status: "need-code", state: { code, address }, afterwards };
}

function mailWith(code: string, to: string, { identity, caCertificate }: ChallengeStep): Mail {
  const lines = [
    `Your code is ${code}`,
    "",
    `Someone asked the certificate authority ${caCertificate.identity.toString()} for a certificate of the name`,
    identity.toString(),
    "",
    `The code works for ${MINUTES} minutes. If you did not ask, ignore this mail, and give the code to nobody.`,
  ];
  return { to, subject: "Your code for an NDN certificate", text: `${lines.join("\n")}\n` };
}
