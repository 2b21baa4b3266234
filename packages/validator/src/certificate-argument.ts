import { Certificate, type Data } from "@x/packet";
import { invalidArgument } from "./errors.js";

/** Takes what a caller gave as a certificate. For the usual mistakes, the error says what to give instead. */
export function certificateArgument(value: unknown, role: string): Certificate {
  const advice = value instanceof Certificate ? undefined : adviceFor(value);
  if (advice) throw invalidArgument(`${role} must be a certificate, but this is ${advice}`);
  return Certificate.from(value as Data);
}

/** Takes what a caller gave as a list of certificates or the like. */
export function listArgument<Item>(list: Iterable<Item>, name: string): Iterable<Item> {
  if (has(list, "then")) throw invalidArgument(`${name} must be a list, but this is a promise; await it first`);
  if (typeof list === "object" && has(list, Symbol.iterator)) return list;
  throw invalidArgument(`${name} must be a list, such as [certificate]`);
}

function adviceFor(value: unknown): string | undefined {
  if (has(value, "then")) return "a promise; await it first";
  if (has(value, "defaultKey")) return "an Identity; give `await identity.defaultCertificate()`";
  if (has(value, "defaultCertificate")) return "a Key; give `await key.defaultCertificate()`";
  if (value instanceof Uint8Array) return "bytes; give `Certificate.parse(bytes)`";
  if (typeof value === "string") return "a string; give `Certificate.parse(text)`, or for a file use readCertificates";
  if (Array.isArray(value)) return "a list; spread it with `...`";
  return undefined;
}

function has(value: unknown, method: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | null | undefined)?.[method] === "function";
}
