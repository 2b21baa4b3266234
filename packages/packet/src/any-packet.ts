import { TT } from "./constants.js";
import { Data } from "./data.js";
import { Interest } from "./interest.js";
import type { SignatureInfo } from "./signature-info.js";
import { fromText } from "./text-forms.js";

/** A packet of either kind. */
export type Packet = Data | Interest;

/** Reads a Data or an Interest TLV, borrowing `wire`. */
export function decodePacket(wire: Uint8Array): Packet {
  return wire?.[0] === TT.Interest ? Interest.decode(wire) : Data.decode(wire);
}

/** Reads a Data or an Interest from a file's content: base64, PEM or raw TLV. */
export function parsePacket(file: Uint8Array | string): Packet {
  return decodePacket(fromText(file));
}

/** A packet's SignatureInfo for a caller that only reads it, without the cost of freezing it. */
export function signatureInfoOf(packet: Packet): SignatureInfo | undefined {
  return packet instanceof Data ? packet.unfrozenInfo : packet.signatureInfo;
}
