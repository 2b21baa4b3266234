import { toBytes } from "@x/base";
import { encodeTlv } from "@x/tlv";
import { TT } from "./constants.js";
import { malformedPacket } from "./errors.js";
import { findExtension } from "./signature-info.js";

/** A certificate's AdditionalDescription. It is the issuer's free text: escape it before showing it. */
export type Description = Readonly<Record<string, string>>;

/** No element for an empty description, which the format does not allow. */
export function encodeDescription(description: Description): Uint8Array[] {
  const entries = Object.entries(description)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, value]) =>
      encodeTlv(
        TT.DescriptionEntry,
        encodeTlv(TT.DescriptionKey, toBytes(key)),
        encodeTlv(TT.DescriptionValue, toBytes(value)),
      ),
    );
  return entries.length === 0 ? [] : [encodeTlv(TT.AdditionalDescription, ...entries)];
}

/** The description among a SignatureInfo's other elements. Empty if there is none. */
export function readDescription(extensions: readonly Uint8Array[]): Description {
  const element = findExtension(extensions, TT.AdditionalDescription);
  const entries: [string, string][] = [];
  for (const reader = element?.enter(); reader?.next();) {
    const entry = reader.enter();
    const readText = (type: number): string => {
      if (reader.type === TT.DescriptionEntry && entry.next() && entry.type === type) {
        return new TextDecoder("utf-8", { ignoreBOM: true }).decode(entry.value);
      }
      throw malformedPacket("its AdditionalDescription is not a list of keys and values");
    };
    entries.push([readText(TT.DescriptionKey), readText(TT.DescriptionValue)]);
  }
  return Object.freeze(Object.fromEntries(entries));
}
