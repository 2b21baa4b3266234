// The CA's commands: checks their names, and turns what is wrong with them into NDNCERT's error codes.
import { codeOf, messageOf, toHex } from "@x/base";
import type { Data } from "@x/packet";
import { decodeProbe, encodeProbeReply } from "../protocol/discovery-messages.js";
import { IMPLICIT_DIGEST, PARAMETERS_DIGEST, ProtocolError, REQUEST_ID_SIZE } from "../protocol/numbers.js";
import { answerChallenge } from "./challenge-step.js";
import { answerProbe } from "./names.js";
import { answerNew } from "./new-step.js";
import { Refusal } from "./refusal.js";
import { answerRevocation } from "./revocation/submission.js";
import { errorReply, reply, type Turn } from "./turn.js";

/** A reply repeats the Interest's name, and must still fit in a packet. */
const MAX_COMMAND_NAME = 4000;

const COMMANDS = {
  PROBE: { length: 1, answer: probe },
  NEW: { length: 1, answer: answerNew },
  CHALLENGE: { length: 2, answer: (turn: Turn) => answerChallenge(turn, requestIdOf(turn)) },
  REVOCATION: { length: 1, answer: answerRevocation },
};

export function isCommand(verb: string): verb is keyof typeof COMMANDS {
  return Object.hasOwn(COMMANDS, verb);
}

/** Undefined for a name that no reply could have. */
export async function answerCommand(turn: Turn, verb: keyof typeof COMMANDS): Promise<Data | undefined> {
  const { name } = turn.interest;
  if (name.wire.length > MAX_COMMAND_NAME || name.at(-1)!.type === IMPLICIT_DIGEST) return undefined;
  try {
    checkShape(turn, COMMANDS[verb].length);
    return await COMMANDS[verb].answer(turn);
  } catch (error) {
    if (error instanceof Refusal) return errorReply(turn, error);
    if (codeOf(error) !== "MALFORMED_MESSAGE") throw error;
    return errorReply(turn, new Refusal(ProtocolError.BadParameterFormat, messageOf(error)));
  }
}

/** After `<ca>/CA` a command has `length` components, the digest of its parameters, and perhaps a v0.2 signature. */
function checkShape({ interest, settings }: Turn, length: number): void {
  const { name, parameters, signatureFormat } = interest;
  const digestAt = settings.prefix.length + length;
  const hasRightLength = name.length === digestAt + (signatureFormat === "v0.2" ? 3 : 1);
  if (parameters && hasRightLength && name.at(digestAt)?.type === PARAMETERS_DIGEST) return;
  throw new Refusal(ProtocolError.BadInterest, "the Interest has no parameters, or is not named as this command is");
}

function requestIdOf({ interest, settings }: Turn): string {
  const { value } = interest.name.at(settings.prefix.length + 1)!;
  if (value.length === REQUEST_ID_SIZE) return toHex(value);
  throw new Refusal(ProtocolError.BadInterest, `a request id has ${REQUEST_ID_SIZE} bytes`);
}

async function probe(turn: Turn): Promise<Data> {
  const { interest, settings } = turn;
  const found = answerProbe(settings, decodeProbe(interest.parameters!), settings.challenges.has("email"));
  if (found.names.length + found.redirects.length === 0) {
    throw new Refusal(ProtocolError.NoNames, "the CA has no name for these parameters");
  }
  return reply(turn, encodeProbeReply(found, settings.maxSuffixLength));
}
