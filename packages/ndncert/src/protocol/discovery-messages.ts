// What a client reads before it asks for a certificate: INFO and PROBE.
import { concatBytes } from "@x/base";
import { Certificate, Name, isCertificateName } from "@x/packet";
import { encodeTlv } from "@x/tlv";
import { malformed } from "../errors.js";
import { SECOND } from "../time.js";
import { Fields, numberElement, readMessage, readNumber, readText, textElement } from "./fields.js";
import { IMPLICIT_DIGEST, TT } from "./numbers.js";

export interface Profile {
  readonly prefix: Name;
  readonly info: string;
  readonly probeKeys: readonly string[];
  /** Milliseconds. */
  readonly maxValidity: number;
  readonly certificate: Certificate;
}

export interface ProbeReply {
  readonly names: readonly Name[];
  /** The certificates of other CAs, each by its name with its digest. */
  readonly redirects: readonly Name[];
}

export function decodeMetadata(content: Uint8Array): Name {
  return readMessage("the CA's metadata", content, [TT.Name], (fields) => nameOf(fields));
}

export function encodeProfile({ prefix, info, probeKeys, maxValidity, certificate }: Profile): Uint8Array {
  return concatBytes(
    encodeTlv(TT.CaPrefix, prefix.wire),
    textElement(TT.CaInfo, info),
    ...probeKeys.map((key) => textElement(TT.ParameterKey, key)),
    numberElement(TT.MaxValidityPeriod, Math.floor(maxValidity / SECOND)),
    encodeTlv(TT.CaCertificate, certificate.wire),
  );
}

export function decodeProfile(content: Uint8Array): Profile {
  const known = [TT.CaPrefix, TT.CaInfo, TT.ParameterKey, TT.MaxValidityPeriod, TT.CaCertificate];
  return readMessage("the CA's profile", content, known, (fields) => ({
    prefix: Name.decode(fields.one(TT.CaPrefix)),
    info: fields.optional(TT.CaInfo, readText) ?? "",
    probeKeys: fields.all(TT.ParameterKey).map(readText),
    maxValidity: readNumber(fields.one(TT.MaxValidityPeriod)) * SECOND,
    certificate: Certificate.decode(fields.one(TT.CaCertificate)),
  }));
}

export function decodeProbe(parameters: Uint8Array): Map<string, string> {
  return readMessage("PROBE", parameters, [TT.ParameterKey, TT.ParameterValue], (fields) => {
    return new Map(Array.from(fields.parameters(), ([key, value]) => [key, readText(value)]));
  });
}

export function encodeProbeReply({ names, redirects }: ProbeReply, maxSuffixLength: number | undefined): Uint8Array {
  const limit = maxSuffixLength === undefined ? undefined : numberElement(TT.MaxSuffixLength, maxSuffixLength);
  return concatBytes(
    ...names.map((name) => encodeTlv(TT.ProbeResponse, name.wire, limit)),
    ...redirects.map((name) => encodeTlv(TT.ProbeRedirect, name.wire)),
  );
}

export function decodeProbeReply(content: Uint8Array): ProbeReply {
  return readMessage("the answer to PROBE", content, [TT.ProbeResponse, TT.ProbeRedirect], (fields) => ({
    names: fields.all(TT.ProbeResponse).map((value) => nameOf(new Fields(value, [TT.Name, TT.MaxSuffixLength]))),
    redirects: fields.all(TT.ProbeRedirect).map(readRedirect),
  }));
}

function readRedirect(value: Uint8Array): Name {
  const name = Name.decode(value);
  if (name.at(-1)?.type === IMPLICIT_DIGEST && isCertificateName(name.slice(0, -1))) return name;
  throw malformed(`the redirect ${name.toString()} is not a certificate's name with its digest`);
}

function nameOf(fields: Fields): Name {
  return Name.decode(encodeTlv(TT.Name, fields.one(TT.Name)));
}
