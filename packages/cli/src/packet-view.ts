// How `xsec show` prints Data packets and Interests. Certificates are in certificate-view.ts.
import { escapeControls, toBase64, toHex } from "@x/base";
import { ContentType, type Data, type Interest, type SignatureInfo } from "@x/packet";
import { isoTime, locatorOf, section, signatureTypeOf } from "./certificate-view.js";
import type { Context } from "./context.js";

const SHOWN_BYTES = 1024;
const HEX_LINE = /.{1,64}/g;

type Field = readonly [label: string, value: string | number | bigint | false | undefined];

/** A Data packet as lines of text. */
export function dataLines(data: Data, context: Context): string[] {
  const { name, contentType, freshnessPeriod, finalBlockId, content, signatureInfo } = data;
  const typeName = Object.entries(ContentType).find(([, type]) => type === contentType)?.[0];
  return [
    ...section("Data Name", [context.uri(name)]),
    ...fields("Meta Information", [
      ["Content Type", typeName ?? contentType],
      ["Freshness Period", freshnessPeriod > 0 && `${freshnessPeriod} ms`],
      ["Final Block", finalBlockId && context.uri(finalBlockId)],
    ]),
    ...bytesLines("Content", content),
    ...signatureLines(signatureInfo, context),
  ];
}

/** An Interest as lines of text. */
export function interestLines(interest: Interest, context: Context): string[] {
  const { name, nonce, parameters, signatureInfo } = interest;
  return [
    ...section("Interest Name", [context.uri(name)]),
    ...fields("Fields", [
      ["Can Be Prefix", interest.canBePrefix && "yes"],
      ["Must Be Fresh", interest.mustBeFresh && "yes"],
      ...interest.forwardingHint.map((hint): Field => ["Forwarding Hint", context.uri(hint)]),
      ["Nonce", nonce && toHex(nonce)],
      ["Lifetime", `${interest.lifetime} ms`],
      ["Hop Limit", interest.hopLimit],
      ["Signature Format", interest.signatureFormat],
    ]),
    ...(parameters ? bytesLines("Parameters", parameters) : []),
    ...(signatureInfo ? signatureLines(signatureInfo, context) : []),
  ];
}

/** A Data packet for `printJson`. */
export function dataJson(data: Data, context: Context): object {
  const { name, contentType, freshnessPeriod, finalBlockId } = data;
  return {
    ...{ name, contentType, freshnessPeriod },
    finalBlockId: finalBlockId && context.uri(finalBlockId),
    content: toBase64(data.content),
    signature: signatureJson(data.signatureInfo),
    wire: toBase64(data.wire),
  };
}

/** An Interest for `printJson`. */
export function interestJson(interest: Interest): object {
  const { name, canBePrefix, mustBeFresh, forwardingHint, lifetime, hopLimit, signatureInfo } = interest;
  return {
    ...{ name, canBePrefix, mustBeFresh, forwardingHint, lifetime, hopLimit },
    nonce: base64(interest.nonce),
    parameters: base64(interest.parameters),
    signature: signatureInfo && { format: interest.signatureFormat, ...signatureJson(signatureInfo) },
    wire: toBase64(interest.wire),
  };
}

function signatureJson(info: SignatureInfo): object {
  const { keyLocator, validity, time } = info;
  return {
    type: signatureTypeOf(info),
    keyLocator,
    keyDigest: base64(info.keyDigest),
    notBefore: validity && isoTime(validity.notBefore),
    notAfter: validity && isoTime(validity.notAfter),
    time: time === undefined ? undefined : exactTime(time),
    nonce: base64(info.nonce),
    seqNum: info.seqNum?.toString(),
    extensions: info.extensions.map(base64),
  };
}

function signatureLines(info: SignatureInfo, context: Context): string[] {
  const { validity, time, nonce } = info;
  return fields("Signature Information", [
    ["Signature Type", signatureTypeOf(info)],
    ["Key Locator", locatorOf(info, context)],
    ["Not Before", validity && isoTime(validity.notBefore)],
    ["Not After", validity && isoTime(validity.notAfter)],
    ["Time", time !== undefined && exactTime(time)],
    ["Nonce", nonce && toHex(nonce)],
    ["Sequence Number", info.seqNum],
    ...info.extensions.map((wire): Field => ["Other Element", toHex(wire)]),
  ]);
}

function fields(title: string, all: readonly Field[]): string[] {
  const present = all.filter(([, value]) => value !== undefined && value !== false);
  return section(
    title,
    present.map(([label, value]) => `${label}: ${value}`),
  );
}

/** The start of the bytes: as text if they are text, and else in hexadecimal. */
function bytesLines(title: string, bytes: Uint8Array): string[] {
  const start = bytes.subarray(0, SHOWN_BYTES);
  const rest = bytes.length - start.length;
  // Streamed if there is more, so that a character which is cut in two is not taken for damage.
  const text = new TextDecoder().decode(start, { stream: rest > 0 });
  const isText = text !== "" && !text.includes("\0") && !text.includes("\uFFFD");
  const lines = isText ? text.replace(/\r?\n$/, "").split(/\r?\n/) : (toHex(start).match(HEX_LINE) ?? []);
  return [
    `${title} (${bytes.length} byte${bytes.length === 1 ? "" : "s"}${isText || bytes.length === 0 ? "" : ", in hexadecimal"}):`,
    ...lines.map((line) => `  ${escapeControls(line)}`),
    ...(rest > 0 ? [`  ... and ${rest} more; --content writes all`] : []),
  ];
}

/** A packet may give a time that is beyond any date. */
function exactTime(time: number): string {
  return new Date(time).toJSON() ?? `${time} ms`;
}

function base64(bytes: Uint8Array | undefined): string | undefined {
  return bytes && toBase64(bytes);
}
