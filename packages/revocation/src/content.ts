// The elements in the Content of a record or a statement, numbered as in ndnrevoke.
import { TlvReader, isCriticalType } from "@x/tlv";

export const TT = { Timestamp: 201, PublicKeyHash: 202, Reason: 203, NotBefore: 205 } as const;

/** How far ahead of ours another machine's clock may be, in milliseconds. */
export const MAX_CLOCK_SKEW = 60_000;

export interface Content {
  time?: number;
  publicKeyHash?: Uint8Array;
  reasonCode?: number;
}

/** Throws on damage, on a repeated element and on an unknown one that is critical. */
export function readContent(bytes: Uint8Array): Content {
  const content: Content = {};
  const seen = new Set<number>();
  for (const reader = new TlvReader(bytes); reader.next();) {
    switch (reader.type) {
      case TT.Timestamp:
        content.time = reader.number();
        break;
      case TT.PublicKeyHash:
        content.publicKeyHash = reader.value;
        break;
      case TT.Reason:
        content.reasonCode = reader.number();
        break;
      case TT.NotBefore:
        // It would spare Data signed earlier, but whoever stole a key can date a packet as they like.
        break;
      default:
        if (isCriticalType(reader.type)) throw new Error(`it has the unknown critical element ${reader.type}`);
        continue;
    }
    if (seen.has(reader.type)) throw new Error(`it has the element ${reader.type} twice`);
    seen.add(reader.type);
  }
  return content;
}

export const isTime = (time: number): boolean => time >= 0 && !Number.isNaN(new Date(time).getTime());
export const timeText = (time: number): string => new Date(time).toISOString();
