// Which names a CA issues, and which it offers to whom.
import { quote, toBytes, toHex } from "@x/base";
import { randomBytes, sha256 } from "@x/crypto";
import { Component, Name, type Certificate } from "@x/packet";
import { invalidArgument } from "../errors.js";
import type { ProbeReply } from "../protocol/discovery-messages.js";
import { IMPLICIT_DIGEST, PARAMETERS_DIGEST } from "../protocol/numbers.js";
import { parseAddress } from "./addresses.js";

/** How a CA makes a name, below its own, from what a client sends in PROBE. All kinds but `name` are the C++ CA's. */
export interface NameRule {
  /**
   * - `email`: the address's domain in reverse, then its user. With the format `/edu/ucla`, only the user and one
   *   subdomain are kept of addresses at ucla.edu.
   * - `param`: the values of the keys in the format, such as `/group/email`. A part in double quotes stands for itself.
   * - `hash`: the SHA-256 of each of those values.
   * - `random`: a number.
   * - `name`: the value of the key `name`, read as a name, with or without the CA's in front. The C++ client asks only
   *   for names that it is offered, so this lets it use an invitation.
   */
  readonly kind: "email" | "param" | "hash" | "random" | "name";
  /** Parts with `/` between them. */
  readonly format?: string | undefined;
}

/** Sends some clients on to another CA. */
export interface Redirect {
  /** The other CA's certificate. */
  readonly certificate: Certificate;
  /** `email` goes by the address's domain, and `param` by any values. */
  readonly kind: "email" | "param";
  /** For `email` the exact domain, and for `param` the values as `key=value&key=value`. */
  readonly match: string;
}

/** The names that a CA issues. */
export interface Namespace {
  /** The CA's identity. It issues only below this. */
  readonly name: Name;
  /** How many components a name may have beyond the CA's. Default: any number. */
  readonly maxSuffixLength?: number | undefined;
  /** How names are offered. Unless a rule uses the address, an address has the name that the `email` kind gives. */
  readonly nameRules?: readonly NameRule[] | undefined;
  /** Who is sent to other CAs. */
  readonly redirects?: readonly Redirect[] | undefined;
}

type Values = ReadonlyMap<string, string>;

/** In bytes. It keeps replies and database indexes small. */
export const MAX_NAME_SIZE = 800;
const KINDS = ["email", "param", "hash", "random", "name"];
const DIGEST_TYPES = [IMPLICIT_DIGEST, PARAMETERS_DIGEST];

export function checkNamespace({ nameRules = [], redirects = [] }: Namespace): void {
  for (const { kind } of nameRules) {
    if (!KINDS.includes(kind)) throw invalidArgument(`names are made by ${KINDS.join(", ")}, not ${quote(`${kind}`)}`);
  }
  for (const { kind, match } of redirects) {
    if (kind !== "email" && kind !== "param") throw invalidArgument("a redirect goes by email or by param");
    if (kind === "param" && match !== "" && !match.split("&").every((pair) => pair.includes("="))) {
      throw invalidArgument(`the redirect ${quote(match)} is not written as key=value&key=value`);
    }
  }
}

/** Why the CA would not issue this name to anybody, if it would not. */
export function nameProblem({ name: ca, maxSuffixLength = Infinity }: Namespace, identity: Name): string | undefined {
  if (identity.length <= ca.length || !ca.isPrefixOf(identity)) return `it is not below ${ca.toString()}`;
  const suffix = [...identity.slice(ca.length)];
  if (suffix.length > maxSuffixLength) return `it has more than ${maxSuffixLength} components after ${ca.toString()}`;
  if (identity.wire.length > MAX_NAME_SIZE) return `it has more than ${MAX_NAME_SIZE} bytes`;
  if (suffix[0]!.equals("CA")) return `${ca.append("CA").toString()} is the CA's own`;
  if (suffix.some((part) => part.equals("KEY"))) return "it has the component KEY, and so lies among another's keys";
  if (suffix.some((part) => DIGEST_TYPES.includes(part.type))) return "it has a digest component";
  return undefined;
}

export function answerProbe(namespace: Namespace, values: Values, hasEmailChallenge: boolean): ProbeReply {
  const { nameRules = [], redirects = [] } = namespace;
  const address = values.get("email");
  const isByEmail = hasEmailChallenge && address !== undefined;
  // The names that the address can prove come first, since clients take the first.
  const rules = new Set<NameRule>([...(isByEmail ? addressRules(namespace, address) : []), ...nameRules]);
  if (rules.size === 0) rules.add({ kind: "random" });
  const names = [...rules].map((rule) => nameBy(namespace, rule, values));
  return {
    names: names.filter((name) => name !== undefined).filter((name) => !nameProblem(namespace, name)),
    redirects: redirects.filter((to) => isRedirected(to, values)).map((to) => to.certificate.fullName),
  };
}

/** Whether the rules give this name to this address. Where a rule has other keys too, those may have any value. */
export function isNameOf(namespace: Namespace, identity: Name, address: string): boolean {
  // Else ucla@example.edu could become the parent of everyone at ucla.example.edu, whom another CA looks after.
  if (namespace.redirects?.some(({ certificate }) => identity.isPrefixOf(certificate.identity))) return false;
  const suffix = identity.slice(namespace.name.length);
  return addressRules(namespace, address).some((rule) => {
    if (rule.kind === "email") return nameBy(namespace, rule, new Map([["email", address]]))?.equals(identity);
    const parts = partsOf(rule);
    const fits = (part: string, at: number): boolean =>
      componentBy(rule, part, new Map([["email", address]]))?.equals(suffix.at(at)!) ?? true;
    return parts.length === suffix.length && parts.every(fits);
  });
}

function addressRules(namespace: Namespace, address: string): NameRule[] {
  const { nameRules = [], maxSuffixLength = Infinity } = namespace;
  const given = nameRules.filter((rule) => rule.kind === "email" || usesAddress(rule));
  if (given.length > 0) return given;
  const fits = (emailSuffix([], address)?.length ?? 0) <= maxSuffixLength;
  return [fits ? { kind: "email" } : { kind: "param", format: "/email" }];
}

function usesAddress(rule: NameRule): boolean {
  return (rule.kind === "param" || rule.kind === "hash") && partsOf(rule).includes("email");
}

function nameBy({ name }: Namespace, rule: NameRule, values: Values): Name | undefined {
  if (rule.kind === "name") return nameAsTyped(name, values.get("name") ?? "");
  const suffix = suffixBy(rule, values);
  return suffix?.every((part) => part !== undefined) ? name.append(...suffix) : undefined;
}

function nameAsTyped(ca: Name, text: string): Name | undefined {
  try {
    return text.startsWith("/") ? Name.from(text) : ca.append(Name.from(`/${text}`));
  } catch {
    return undefined;
  }
}

function suffixBy(rule: NameRule, values: Values): (Component | undefined)[] | undefined {
  if (rule.kind === "random") return [Component.text(BigInt(`0x${toHex(randomBytes(8))}`).toString())];
  if (rule.kind === "email") return emailSuffix(partsOf(rule), values.get("email") ?? "");
  return partsOf(rule).map((part) => componentBy(rule, part, values));
}

function componentBy({ kind }: NameRule, part: string, values: Values): Component | undefined {
  if (kind === "param" && /^".*"$/.test(part)) return Component.text(part.slice(1, -1));
  const given = values.get(part);
  const value = part === "email" ? (parseAddress(given ?? "")?.text ?? given) : given;
  if (!value) return undefined;
  return Component.text(kind === "hash" ? toHex(sha256(toBytes(value))).toUpperCase() : value);
}

/**
 * The C++ CA drops the home domain's labels wherever it meets them, which gives a@cs.ucla.edu and a@cs.edu one name.
 * Here a shortened name has one or two components and a full one at least three, so no two addresses share a name.
 */
function emailSuffix(home: readonly string[], text: string): Component[] | undefined {
  const address = parseAddress(text);
  if (!address) return undefined;
  const labels = address.domain.split(".").reverse();
  const isAtHome = labels.length <= home.length + 1 && home.every((label, at) => label.toLowerCase() === labels[at]);
  return [...labels.slice(isAtHome ? home.length : 0), address.user].map((part) => Component.text(part));
}

function partsOf({ format = "" }: NameRule): string[] {
  return format.split("/").filter((part) => part !== "");
}

function isRedirected({ kind, match }: Redirect, values: Values): boolean {
  if (kind === "email") return parseAddress(values.get("email") ?? "")?.domain === match.toLowerCase();
  const pairs = match === "" ? [] : match.split("&");
  return pairs.every((pair) => values.get(pair.slice(0, pair.indexOf("="))) === pair.slice(pair.indexOf("=") + 1));
}
