// PKCS #11 URIs (RFC 7512). They are read here, and not in @x/tpm-pkcs11, because a locator decides where its PIB lies
// before any optional package is loaded. No message quotes a value, which may be a PIN in the wrong place.
import path from "node:path";
import { nearMiss, quote, toBinaryString, toBytes } from "@x/base";
import { TpmError } from "../errors.js";

const TOKEN_ATTRIBUTES = [
  ...(["token", "serial", "manufacturer", "model", "slot-id", "slot-description", "slot-manufacturer"] as const),
  ...(["library-manufacturer", "library-description", "library-version"] as const),
];
const OBJECT_ATTRIBUTES = ["object", "id", "type"] as const;
const QUERY_ATTRIBUTES = ["module-path", "module-name", "pin-source"] as const;
const PATH_ATTRIBUTES = [...TOKEN_ATTRIBUTES, ...OBJECT_ATTRIBUTES];
const MAX_URI_LENGTH = 4096;

/** What tells a token from the others of its module. */
export type TokenAttributes = { readonly [Name in (typeof TOKEN_ATTRIBUTES)[number]]?: string };

export interface Pkcs11Uri {
  readonly token: TokenAttributes;
  readonly object: { readonly label?: Uint8Array | undefined; readonly id?: Uint8Array | undefined };
  readonly modulePath: string | undefined;
  readonly moduleName: string | undefined;
  readonly pinSource: string | undefined;
}

/** Reads what follows `pkcs11:`. An unknown attribute is refused, since passing over it could choose another token. */
export function parsePkcs11Uri(text: string): Pkcs11Uri {
  if (text.length > MAX_URI_LENGTH) throw invalid(`a PKCS #11 URI has ${MAX_URI_LENGTH} characters at most`);
  const [, before, after = ""] = /^([^?]*)(?:\?(.*))?$/s.exec(text)!;
  const inPath = readAttributes(before!.split(";"), PATH_ATTRIBUTES);
  const inQuery = readAttributes(after.split("&"), QUERY_ATTRIBUTES);
  const textOf = (name: string): string | undefined => {
    const value = inPath.get(name) ?? inQuery.get(name);
    return value && decodeText(name, value);
  };
  const given = TOKEN_ATTRIBUTES.filter((name) => inPath.has(name));
  return {
    token: Object.fromEntries(given.map((name) => [name, normalise(name, textOf(name)!)])),
    object: { label: inPath.get("object"), id: inPath.get("id") },
    modulePath: textOf("module-path"),
    moduleName: textOf("module-name"),
    pinSource: textOf("pin-source"),
  };
}

/** Reads what follows `tpm-pkcs11:`, which names a module and one of its tokens. */
export function parseTokenLocation(location: string): Pkcs11Uri {
  const uri = parsePkcs11Uri(location.replace(/^pkcs11:/i, ""));
  if (uri.object.label || uri.object.id) {
    throw invalid("a locator names a token, not a key: leave out object and id, and adopt the key");
  }
  if (!uri.modulePath && !uri.moduleName) {
    throw invalid("name the token's library, as in tpm-pkcs11:token=LABEL?module-path=/usr/lib/softhsm/libsofthsm2.so");
  }
  // Otherwise the working directory would decide which code is loaded and given the PIN.
  if (uri.modulePath && !path.isAbsolute(uri.modulePath)) throw invalid("module-path must be an absolute path");
  if (uri.moduleName && !/^\w[\w.+-]*$/.test(uri.moduleName)) throw invalid("module-name is a bare name, not a path");
  return uri;
}

/** One spelling for each location. It says nothing of the PIN, so it may be stored and shown. */
export function formatTokenLocation({ token, modulePath, moduleName }: Pkcs11Uri): string {
  const attributes = Object.entries(token).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  const module = modulePath
    ? `module-path=${modulePath.split("/").map(encodeURIComponent).join("/")}`
    : `module-name=${moduleName!}`;
  return `${attributes.join(";")}?${module}`;
}

/** Holds a token's PIB and the records of its adopted keys. It stays the same when the module moves. */
export function tokenFolder({ token }: Pkcs11Uri, home: string): string {
  const by = (["token", "serial", "slot-id"] as const).find((name) => token[name] !== undefined);
  return path.resolve(home, ".ndn", "tpm-pkcs11", by ? `${by}=${encodeURIComponent(token[by]!)}` : "default");
}

function readAttributes(parts: readonly string[], allowed: readonly string[]): Map<string, Uint8Array> {
  const attributes = new Map<string, Uint8Array>();
  for (const part of parts.filter((text) => text !== "")) {
    const [, given, value] = /^([\w-]{1,40})=(.*)$/s.exec(part) ?? [];
    if (given === undefined)
      throw invalid("each attribute is NAME=VALUE, with ; between them before the ? and & after it");
    if (/(?:^|[;&?])pin-value=/i.test(part)) {
      throw invalid("pin-value would put the PIN in files and process lists; use pin-source or XSEC_TPM_PASSWORD");
    }
    const name = given.toLowerCase();
    if (!allowed.includes(name)) throw unknownAttribute(name);
    if (attributes.has(name)) throw invalid(`${name} is given twice`);
    if (/[;&?][\w-]+=/.test(value!))
      throw invalid(`the separator after ${name} is wrong: it is ; before the ? and & after it`);
    attributes.set(name, percentDecode(name, value!));
  }
  return attributes;
}

function unknownAttribute(name: string): TpmError {
  const all: readonly string[] = [...PATH_ATTRIBUTES, ...QUERY_ATTRIBUTES];
  if (all.includes(name)) return invalid(`${name} belongs on the other side of the ?`);
  const meant = nearMiss(name, all);
  return invalid(`a PKCS #11 URI has no attribute ${quote(name)}${meant ? `; did you mean ${meant}?` : ""}`);
}

function percentDecode(name: string, value: string): Uint8Array {
  if (/%(?![0-9a-f]{2})/i.test(value)) throw invalid(`each % in ${name} needs two hexadecimal digits`);
  const binary = toBinaryString(toBytes(value)).replace(/%(..)/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

function decodeText(name: string, value: Uint8Array): string {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(value);
  if (/[\p{Cc}\uFFFD]/u.test(text)) throw invalid(`${name} must be UTF-8 text without control characters`);
  return text;
}

/** As the token's own description is spelt, so that the two compare as text. */
function normalise(name: string, value: string): string {
  if (name === "slot-id") {
    if (!/^(?:\d{1,20}|0x[\da-f]{1,16})$/i.test(value)) throw invalid("slot-id must be a number");
    return BigInt(value).toString();
  }
  if (name === "library-version") {
    const [, major, minor = "0"] = /^(\d{1,3})(?:\.(\d{1,3}))?$/.exec(value) ?? [];
    if (major === undefined) throw invalid("library-version must be MAJOR or MAJOR.MINOR");
    return `${Number(major)}.${Number(minor)}`;
  }
  return value.trimEnd();
}

function invalid(message: string): TpmError {
  return new TpmError("INVALID_ARGUMENT", message);
}
