// Values as the protocol spells them.
import { Decoder, Encoder } from "@ndn/tlv";

export const fromHex = (hex) => Uint8Array.from(Buffer.from(hex, "hex"));
export const toHex = (bytes) => (bytes ? Buffer.from(bytes).toString("hex") : null);
export const decode = (hex, type) => Decoder.decode(fromHex(hex), type);
export const encode = (object) => toHex(Encoder.encode(object));
export const uriOf = (name) => name?.toString() ?? null;
