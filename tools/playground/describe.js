import { toHex } from "@x/base";
import { Certificate, ContentType, Interest, SignatureType } from "@x/packet";
import { attempt } from "./read.js";

const SHOWN_BYTES = 256;
const iso = (time) => (Math.abs(time) < 8.64e15 ? new Date(time).toISOString() : String(time));
const named = (table, value) => `${Object.keys(table).find((key) => table[key] === value) ?? "unknown"} (${value})`;

function bytes(value) {
  if (!value) return undefined;
  const shown = value.subarray(0, SHOWN_BYTES);
  const text = new TextDecoder().decode(shown, { stream: shown.length < value.length });
  return `${value.length} bytes: ${text.includes("\uFFFD") ? toHex(shown) : text}${shown.length < value.length ? "…" : ""}`;
}

/** The rows that show a packet, as `[label, text]`. */
export function describe(packet) {
  const info = packet.signatureInfo;
  return [
    ...(packet instanceof Interest ? interestRows(packet) : dataRows(packet)),
    ["Signature", info ? named(SignatureType, info.type) : "none"],
    ["KeyLocator", info?.keyLocator ?? (info?.keyDigest && `digest ${toHex(info.keyDigest)}`)],
    ["Valid from", info?.validity && iso(info.validity.notBefore)],
    ["Valid until", info?.validity && iso(info.validity.notAfter)],
    ["Signed at", info?.time && iso(info.time)],
    ["Size", `${packet.wire.length} bytes`],
  ].filter(([, value]) => value !== undefined);
}

function interestRows({ name, signatureFormat, canBePrefix, mustBeFresh, lifetime, parameters }) {
  return [
    ["Kind", `Interest${signatureFormat ? `, signed as ${signatureFormat}` : ""}`],
    ["Name", name],
    ["CanBePrefix", canBePrefix],
    ["MustBeFresh", mustBeFresh],
    ["Lifetime", `${lifetime} ms`],
    ["Parameters", bytes(parameters)],
  ];
}

function dataRows(data) {
  const certificate = attempt(() => Certificate.from(data));
  if (!certificate) {
    return [
      ["Kind", "Data"],
      ["Name", data.name],
      ["ContentType", named(ContentType, data.contentType)],
      ["Freshness", `${data.freshnessPeriod} ms`],
      ["Content", bytes(data.content)],
    ];
  }
  const algorithm = attempt(() => certificate.publicKey.algorithm);
  return [
    ["Kind", "Certificate"],
    ["Name", certificate.name],
    ["Identity", certificate.identity],
    ["Public key", algorithm ? `${algorithm.type}, ${algorithm.bits} bits` : "of an unknown type"],
    ...Object.entries(certificate.description).map(([key, value]) => ["Description", `${key}: ${value}`]),
  ];
}
