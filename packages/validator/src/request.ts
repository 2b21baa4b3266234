import { ContentType, Data, Name, SignatureType, isCertificateName, keyNameOf, type Packet } from "@x/packet";
import { DIGEST_IDENTITY, signatureInfoOf } from "@x/packet/internal";
import type { PolicyRequest } from "./policy.js";
import type { OwnRecords } from "./replay/own-records.js";

export interface Request extends PolicyRequest {
  /** The key that the KeyLocator names. */
  readonly keyName: Name | undefined;
}

export function requestFor(packet: Packet, time: number, records?: OwnRecords, now?: number): Request {
  const signature = signatureInfoOf(packet);
  const keyLocator = signature?.type === SignatureType.Digest ? Name.from(DIGEST_IDENTITY) : signature?.keyLocator;
  const keyName = keyLocator && keyNameOf(keyLocator);
  const isData = packet instanceof Data;
  const isCertificate = isData && packet.contentType === ContentType.Key && isCertificateName(packet.name);
  return {
    packet,
    kind: isCertificate ? "certificate" : isData ? "data" : "interest",
    name: isData ? packet.name : packet.signedName,
    signature,
    keyLocator,
    keyName,
    signerIdentity: keyName?.slice(0, -2),
    time,
    now,
    records,
  };
}
