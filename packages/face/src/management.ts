// The two commands of NFD's management protocol that a client needs. ndnd takes the same.
import { SerialQueue, codeOf, messageOf, quote } from "@x/base";
import { FaceError, Interest, type Data, type Name, type Signer } from "@x/packet";
import { TlvReader, encodeTlv } from "@x/tlv";

const CONTROL_RESPONSE = 101;
const STATUS_CODE = 102;
const STATUS_TEXT = 103;
const CONTROL_PARAMETERS = 104;

/** As in ndn-cxx. The forwarder may have to fetch the signer's certificates first. */
const COMMAND_LIFETIME = 10_000;
/** These say more than that the command failed. */
const PASSED_ON = ["ABORTED", "FACE_CLOSED", "CONNECTION_FAILED", "MALFORMED_FRAME"];

export type Verb = "register" | "unregister";
export type Command = (verb: Verb, prefix: Name, signal?: AbortSignal) => Promise<void>;

export function commander(
  express: (interest: Interest, signal: AbortSignal | undefined) => Promise<Data>,
  commandPrefix: Name,
  signer: Signer,
): Command {
  // Commands leave in the order they were given, since NFD refuses one that is older than the last.
  const queue = new SerialQueue();
  return async (verb, prefix, signal) => {
    try {
      const name = commandPrefix.append("rib", verb, encodeTlv(CONTROL_PARAMETERS, prefix.wire));
      const { answer } = await queue.run(async () => ({
        answer: express(await Interest.sign({ name, lifetime: COMMAND_LIFETIME }, signer), signal),
      }));
      checkResponse((await answer).content);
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

function checkResponse(content: Uint8Array): void {
  const reader = TlvReader.single(content, CONTROL_RESPONSE, "the forwarder's ControlResponse").enter();
  if (!reader.next() || reader.type !== STATUS_CODE) throw new Error("the forwarder's answer has no status");
  const status = reader.number();
  if (status >= 200 && status < 300) return;
  const text = reader.next() && (reader.type as number) === STATUS_TEXT ? new TextDecoder().decode(reader.value) : "";
  const advice = status === 401 || status === 403 ? "; sign commands with a key that it trusts" : "";
  throw new Error(`the forwarder answered ${status} ${quote(text)}${advice}`);
}
