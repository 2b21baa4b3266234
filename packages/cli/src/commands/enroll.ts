import { escapeControls, quote } from "@x/base";
import {
  emailChallenge,
  enroll,
  pinChallenge,
  type ClientChallenge,
  type CodePrompt,
  type EnrollOptions,
} from "@x/ndncert";
import { Certificate, type Name } from "@x/packet";
import { nameArgument } from "../arguments.js";
import { defineCommand, type Values } from "../command.js";
import type { Context } from "../context.js";
import { announce, enrolmentsOf, stopSignal } from "../enrolment/client.js";
import { withDeferredKeyChain } from "../enrolment/deferred-pib.js";
import { durationArgument } from "../enrolment/duration.js";
import { TYPE_OPTION, keyParamsArgument } from "../enrolment/key-type.js";
import { Questions } from "../enrolment/questions.js";
import { UsageError } from "../errors.js";
import { readInput } from "../input.js";
import { TRANSPORT_OPTION, withFace } from "../network.js";
import { PROTECT_OPTION, protection } from "../protection.js";
import { warnAboutSharing } from "../sharing.js";

const OPTIONS = {
  name: { value: "NAME", help: "the name to certify; with --email the CA can choose it" },
  ca: { value: "FILE", help: "the CA's certificate" },
  code: { value: "CODE", help: "an invitation, or - to read an invitation or a PIN from standard input" },
  email: { value: "ADDRESS", help: "have a code mailed here, and read it from standard input" },
  validity: { value: "DURATION", help: "the life to ask for, such as 12h; default as long as the CA allows" },
  probe: { value: "KEY=VALUE", repeats: true, help: "what the CA wants to know in order to choose a name" },
  "new-key": { help: "make a new key even if the identity has one" },
  "not-default": { short: "n", help: "do not make the identity the default one" },
  ...TYPE_OPTION,
  ...PROTECT_OPTION,
  ...TRANSPORT_OPTION,
} as const;

type Given = Values<typeof OPTIONS>;
type Request = Omit<EnrollOptions, "keyChain" | "face">;

/** `xsec enroll` */
export const command = defineCommand({
  usage: "[NAME] --ca FILE [--code CODE | --email ADDRESS] [--validity DURATION] [--new-key]",
  examples: [
    "xsec enroll /example/sensor --ca ca.cert --code $CODE",
    "xsec enroll --ca ca.cert --email alice@example.com",
  ],
  options: OPTIONS,
  operand: "name",
  exclusive: [["code", "email"]],
  async run(values, context) {
    const questions = new Questions(context);
    try {
      const request = await readRequest(values, questions, context);
      const options = await protection(context, values);
      await withFace(context, values, (face) =>
        withDeferredKeyChain(context, (keyChain) => install({ ...request, keyChain, face }, context), options),
      );
    } finally {
      questions.close();
    }
  },
});

async function install(options: EnrollOptions, context: Context): Promise<void> {
  const { keyChain, validity = 0 } = options;
  const { certificate } = await enroll({ ...options, signal: stopSignal(context) });
  await warnAboutSharing(context, keyChain, await keyChain.pib.key(certificate.keyName));
  if (certificate.validity.notAfter - certificate.validity.notBefore < 0.95 * validity) {
    context.note("WARNING: the CA does not issue for as long as --validity asks");
  }
  announce(context, "enrolled", certificate);
}

async function readRequest(values: Given, questions: Questions, context: Context): Promise<Request> {
  const validity = durationArgument(values.validity, "--validity");
  const keyParams = keyParamsArgument(values.type);
  const probe = probeAnswers(values.probe, questions);
  const { identity, email } = await whoEnrols(values, questions);
  const challenge = email === undefined ? byCode(values.code, questions) : byEmail(email, questions, context);
  const file =
    values.ca ?? (await questions.askPerson("File with the CA's certificate", "the CA's certificate with --ca"));
  return {
    ca: await readInput(context, file, (content) => Certificate.parse(content)),
    identity,
    challenge,
    probe,
    validity,
    keyParams,
    newKey: values["new-key"],
    makeDefault: values["not-default"] ? "key" : "identity",
    enrolments: enrolmentsOf(context),
    clock: context.clock,
  };
}

async function whoEnrols(
  { name, email, code, probe }: Given,
  questions: Questions,
): Promise<{ identity?: Name; email?: string }> {
  if (name !== undefined) return { identity: nameArgument(name), email };
  if (email !== undefined || probe.length > 0) return { email };
  const question = code === undefined ? "Name to certify, or your email address" : "Name to certify";
  const answer = await questions.askPerson(question, "a name, or --email");
  return code === undefined && /^[^/]+@/.test(answer) ? { email: answer } : { identity: nameArgument(answer) };
}

function byCode(code: string | undefined, questions: Questions): ClientChallenge {
  if (code?.trim() === "") throw new UsageError("--code cannot be empty");
  if (code !== undefined && code !== "-") return pinChallenge(code);
  if (code === undefined && !questions.isInteractive) {
    throw new UsageError("give --code or --email, since there is no terminal to ask on");
  }
  return pinChallenge(askForCode("Invitation, or the PIN from the CA's operator", questions));
}

function byEmail(address: string, questions: Questions, context: Context): ClientChallenge {
  if (!/^[^\s@]+@[^\s@]+$/.test(address)) throw new UsageError(`${quote(address)} is not an email address`);
  const ask = askForCode("Code from the mail", questions);
  return emailChallenge(address, (prompt) => {
    if (prompt.status === "need-code") context.note(`A code is on its way to ${address}.`);
    return ask(prompt);
  });
}

function askForCode(question: string, questions: Questions): CodePrompt {
  return ({ status, remainingTries }) =>
    questions.ask(status === "need-code" ? question : `That is not the code. Try again (${remainingTries} left)`);
}

function probeAnswers(pairs: readonly string[], questions: Questions): Request["probe"] {
  const given = new Map<string, string>();
  for (const pair of pairs) {
    const [, key, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (key === undefined) throw new UsageError(`--probe ${quote(pair)} is not KEY=VALUE`);
    given.set(key, value!);
  }
  return (key) => {
    const shown = escapeControls(key);
    return given.get(key) ?? questions.askPerson(`The CA asks for your ${shown}`, `a name, or --probe ${shown}=VALUE`);
  };
}
