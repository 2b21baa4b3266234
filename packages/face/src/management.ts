// The two commands of NFD's management protocol that a client needs. ndnd takes the same.
import { SerialQueue, codeOf, concatBytes, messageOf, pause, quote } from "@x/base";
import { FaceError, Interest, systemClock, type Data, type Name, type Signer } from "@x/packet";
import { TlvReader, encodeTlv } from "@x/tlv";

const CONTROL_RESPONSE = 101;
const STATUS_CODE = 102;
const STATUS_TEXT = 103;
const CONTROL_PARAMETERS = 104;
const FLAGS = 108;

/** As in ndn-cxx. The forwarder may have to fetch the signer's certificates first. */
const COMMAND_LIFETIME = 10_000;
/** These say more than that the command failed. */
const PASSED_ON = ["ABORTED", "FACE_CLOSED", "CONNECTION_FAILED", "MALFORMED_FRAME"];
/**
 * NFD wants the timestamps of a key to rise, and answers 403 when another face has just used the same key. It gives
 * the same answer to a key that it does not trust, so the attempts are few.
 */
const MAX_ATTEMPTS = 8;
/** Milliseconds. Each pause is random, up to this much for each failure so far, so that rivals draw apart. */
const RETRY_SPREAD = 25;

export type Verb = "register" | "unregister";
export type Command = (verb: Verb, prefix: Name, options: CommandOptions) => Promise<void>;

interface CommandOptions {
  readonly signal?: AbortSignal | undefined;
  /** Forwarders take it to be true unless they are told. */
  readonly childInherit?: boolean | undefined;
  /** Asked before the command is repeated, since a repeat must not undo a later command. */
  readonly isWanted: () => boolean;
}

interface ControlResponse {
  readonly status: number;
  readonly text: string;
}

export function commander(
  express: (interest: Interest, signal: AbortSignal | undefined) => Promise<Data>,
  commandPrefix: Name,
  signer: Signer,
): Command {
  // Commands leave in the order they were given, since NFD refuses one that is older than the last.
  const queue = new SerialQueue();
  const send = async (
    verb: Verb,
    prefix: Name,
    { signal, childInherit = true }: CommandOptions,
  ): Promise<ControlResponse> => {
    const parameters = childInherit ? prefix.wire : concatBytes(prefix.wire, encodeTlv(FLAGS, Uint8Array.of(0)));
    const name = commandPrefix.append("rib", verb, encodeTlv(CONTROL_PARAMETERS, parameters));
    const { answer } = await queue.run(async () => ({
      answer: express(await Interest.sign({ name, lifetime: COMMAND_LIFETIME }, signer), signal),
    }));
    return readResponse((await answer).content);
  };

  return async (verb, prefix, options) => {
    const { signal, isWanted } = options;
    try {
      let response = await send(verb, prefix, options);
      for (let failures = 1; response.status === 403 && failures < MAX_ATTEMPTS; failures++) {
        // Timestamps come from the system's clock, so that is the one that has to move on.
        await pause(systemClock, 1 + Math.random() * RETRY_SPREAD * failures, signal);
        if (!isWanted()) return;
        response = await send(verb, prefix, options);
      }
      checkResponse(response);
    } catch (cause) {
      if (cause instanceof FaceError && PASSED_ON.includes(cause.code)) throw cause;
      const isUnanswered = ["TIMEOUT", "NACK"].includes(codeOf(cause) ?? "");
      const reason = isUnanswered
        ? `the forwarder does not answer commands under ${commandPrefix.toString()}; see the commandPrefix option`
        : messageOf(cause);
      throw new FaceError("REGISTRATION_FAILED", `cannot ${verb} ${prefix.toString()}: ${reason}`, { cause });
    }
  };
}

function readResponse(content: Uint8Array): ControlResponse {
  const reader = TlvReader.single(content, CONTROL_RESPONSE, "the forwarder's ControlResponse").enter();
  if (!reader.next() || reader.type !== STATUS_CODE) throw new Error("the forwarder's answer has no status");
  const status = reader.number();
  const text = reader.next() && (reader.type as number) === STATUS_TEXT ? new TextDecoder().decode(reader.value) : "";
  return { status, text };
}

function checkResponse({ status, text }: ControlResponse): void {
  if (status >= 200 && status < 300) return;
  const advice = status === 401 || status === 403 ? "; sign commands with a key that it trusts" : "";
  throw new Error(`the forwarder answered ${status} ${quote(text)}${advice}`);
}
