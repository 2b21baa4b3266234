import { quote } from "@x/base";
import type { Certificate, Signer } from "@x/packet";
import { NdncertError, invalidArgument } from "../errors.js";
import type { ChallengeParameters } from "../protocol/fields.js";
import { NONCE_SIZE } from "../protocol/numbers.js";
import type { ChallengePrompt } from "../protocol/request-messages.js";

/** A client's side of one way to prove a right to a name. */
export interface ClientChallenge {
  /** What the CA calls the challenge, in lower case. */
  readonly id: string;
  /** What the challenge knows that a CA may want in order to choose a name, such as `email`. */
  readonly probe?: Readonly<Record<string, string>> | undefined;
  /** The parameters of the first message. */
  start(): ChallengeParameters | Promise<ChallengeParameters>;
  /** The parameters of each later message. */
  answer(prompt: ChallengePrompt): ChallengeParameters | Promise<ChallengeParameters>;
}

/** Asks the user for a code, and again after a wrong one. Undefined gives up. */
export type CodePrompt = (prompt: ChallengePrompt) => string | undefined | Promise<string | undefined>;

/** Proves a name with an invitation, or with a PIN that the CA's operator passes on once the request has begun. */
export function pinChallenge(code: string | CodePrompt): ClientChallenge {
  const ask: CodePrompt = typeof code === "string" ? ({ status }) => (status === "need-code" ? code : undefined) : code;
  const advice = "it is wrong, used up, expired or for another name; ask the CA's operator for a new one";
  return { id: "pin", start: () => ({}), answer: answerWithCode(ask, advice) };
}

/** Proves a name with a code that the CA mails to `address`. */
export function emailChallenge(address: string, code: CodePrompt): ClientChallenge {
  return {
    id: "email",
    probe: { email: address },
    start: () => ({ email: address }),
    answer: answerWithCode(code, "start again, and give the code of the newest mail"),
  };
}

/** Proves a name with a certificate that the CA accepts. `signer` signs with that certificate's key. */
export function possessionChallenge(certificate: Certificate, signer: Signer): ClientChallenge {
  return {
    id: "possession",
    start: () => ({ "issued-cert": certificate.wire }),
    async answer({ status, parameters }) {
      const nonce = parameters.get("nonce");
      if (status !== "need-proof") throw failed(`the CA refused ${certificate.name.toString()}: ${quote(status)}`);
      // Anything longer could be a packet, which the CA would get signed in our name.
      if (nonce?.length !== NONCE_SIZE) throw new NdncertError("BAD_REPLY", "the CA's nonce does not have 16 bytes");
      return { proof: await signer.sign(nonce) };
    },
  };
}

function answerWithCode(ask: CodePrompt, advice: string): ClientChallenge["answer"] {
  if (typeof ask !== "function") throw invalidArgument("give the code, or a function that asks for it");
  return async (prompt) => {
    const { status } = prompt;
    if (status !== "need-code" && status !== "wrong-code") throw failed(`the CA answered ${quote(status)}`);
    const code = (await ask(prompt))?.trim();
    if (code) return { code };
    throw failed(status === "need-code" ? "no code was given" : `the CA did not accept the code: ${advice}`);
  };
}

function failed(message: string): NdncertError {
  return new NdncertError("CHALLENGE_FAILED", message);
}
