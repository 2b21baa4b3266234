// The content of the packet that tells consumers the latest version (realtime data retrieval, RDR).
import { concatBytes, messageOf } from "@x/base";
import { ContentType, Name, type Data } from "@x/packet";
import { TT } from "@x/packet/internal";
import { TlvReader, encodeTlv } from "@x/tlv";
import { malformed } from "./errors.js";
import { DIGEST_SIZE } from "./manifest.js";
import { isVersioned } from "./names.js";

/** Not critical, so that stock consumers pass over it. */
const ROOT_DIGEST = 236;

export interface Metadata {
  readonly versioned: Name;
  /** The implicit digest of the root manifest, by which it can be had past a poisoned cache. */
  readonly rootDigest?: Uint8Array | undefined;
}

export function encodeMetadata(versioned: Name, rootDigest: Uint8Array): Uint8Array {
  return concatBytes(versioned.wire, encodeTlv(ROOT_DIGEST, rootDigest));
}

/** Other producers add fields of their own, some with critical types, so all unknown ones are passed over. */
export function decodeMetadata(packet: Pick<Data, "contentType" | "content">, name: Name): Metadata {
  try {
    if (packet.contentType !== ContentType.Blob) throw malformed(`its ContentType is ${packet.contentType}`);
    let versioned: Name | undefined;
    let rootDigest: Uint8Array | undefined;
    for (const reader = new TlvReader(packet.content); reader.next();) {
      if (reader.type === TT.Name) versioned ??= Name.decode(reader.wire);
      if (reader.type === ROOT_DIGEST && reader.length === DIGEST_SIZE) rootDigest ??= reader.value;
    }
    if (!versioned) throw malformed("it holds no name");
    if (isVersioned(versioned) && versioned.slice(0, -1).equals(name)) return { versioned, rootDigest };
    throw malformed(`it names ${versioned.toString()}, which is no version of that object`);
  } catch (cause) {
    throw malformed(`the metadata of ${name.toString()} cannot be used: ${messageOf(cause)}`, { cause });
  }
}
