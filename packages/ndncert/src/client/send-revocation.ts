import { equalBytes } from "@x/base";
import { Certificate, systemClock, type AbortOptions, type Clock, type Face } from "@x/packet";
import { RevocationRecord } from "@x/revocation";
import { NdncertError, checkOptions } from "../errors.js";
import { Channel } from "./channel.js";
import { RemoteCa } from "./remote-ca.js";

/** Options of `sendRevocation`. */
export interface SendRevocationOptions extends AbortOptions {
  /** Leads to the CA. */
  readonly face: Pick<Face, "express">;
  /** The certificate of the CA that issued. Its answer is checked against this. */
  readonly ca: Certificate;
  /** Default: the system's. */
  readonly clock?: Clock | undefined;
}

/**
 * Brings an owner's revocation record to the CA that issued the certificate, which then revokes every certificate of
 * that key. Resolves to the CA's own record, once that is stored. Only xsec's CA takes records.
 */
export async function sendRevocation(
  record: RevocationRecord,
  options: SendRevocationOptions,
): Promise<RevocationRecord> {
  checkOptions(options, "sendRevocation()", ["face", "ca", "clock", "signal"]);
  const { face, clock = systemClock, signal } = options;
  const ca = await RemoteCa.find(new Channel(face, clock, signal), Certificate.from(options.ca));
  const answer = RevocationRecord.decode(await ca.send("REVOCATION", record.wire));
  const isSame = answer.certificateName.equals(record.certificateName);
  if (isSame && equalBytes(answer.publicKeyHash, record.publicKeyHash)) return answer;
  throw new NdncertError("BAD_REPLY", `the CA answered with the record of ${answer.certificateName.toString()}`);
}
