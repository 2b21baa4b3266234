// REVOCATION, a command of xsec's own. Its parameters are an owner's record, and its reply holds the CA's.
import { messageOf } from "@x/base";
import type { Data } from "@x/packet";
import { RevocationRecord } from "@x/revocation";
import { MAX_CLOCK_SKEW } from "@x/revocation/internal";
import { ProtocolError } from "../../protocol/numbers.js";
import { Refusal } from "../refusal.js";
import { clockAdvice, reply, type Turn } from "../turn.js";

/** Anyone may bring the record, since it is signed and can do only one thing. */
export async function answerRevocation(turn: Turn): Promise<Data> {
  const { interest, settings, credential, revocations, now } = turn;
  const record = readRecord(interest.parameters!);
  const issued = await settings.store.certificate(record.certificateName);
  if (!issued) throw new Refusal(ProtocolError.InvalidParameter, "this CA did not issue the certificate");
  if (!(await record.revokes(issued.certificate, credential.certificate))) {
    throw new Refusal(ProtocolError.BadSignature, "the record is not signed by the certificate's key");
  }
  if (record.time > now + MAX_CLOCK_SKEW) {
    throw new Refusal(ProtocolError.BadValidity, `the record is dated in the future: ${clockAdvice(now)}`);
  }
  return reply(turn, (await revocations.revokeKeyOf(issued.certificate, record.reason)).wire);
}

function readRecord(wire: Uint8Array): RevocationRecord {
  try {
    return RevocationRecord.decode(wire);
  } catch (error) {
    throw new Refusal(ProtocolError.BadParameterFormat, messageOf(error));
  }
}
