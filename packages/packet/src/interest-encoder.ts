import { toBytes } from "@x/base";
import { randomBytes, sha256 } from "@x/crypto";
import { TlvWriter, encodeTlv, integerSize, tlvSize } from "@x/tlv";
import { Component } from "./component.js";
import { TT } from "./constants.js";
import { invalidArgument } from "./errors.js";
import { Name, type NameLike } from "./name.js";

/** What goes into an Interest. */
export interface InterestFields {
  /** The parameters digest is added, or replaced if the name has one. */
  readonly name: NameLike;
  /** Whether Data with a longer name may answer. Default false. */
  readonly canBePrefix?: boolean | undefined;
  /** Whether caches must leave out Data whose FreshnessPeriod has passed. Default false. */
  readonly mustBeFresh?: boolean | undefined;
  /** Names towards which forwarders send the Interest, in place of its own. */
  readonly forwardingHint?: readonly NameLike[] | undefined;
  /** Four bytes by which forwarders detect loops. Random by default. */
  readonly nonce?: Uint8Array | undefined;
  /** Milliseconds. Default 4,000. */
  readonly lifetime?: number | undefined;
  /** How many forwarders it may pass, from 0 to 255. Default: no limit. */
  readonly hopLimit?: number | undefined;
  /** Text is taken as UTF-8. */
  readonly parameters?: Uint8Array | string | undefined;
}

/** The milliseconds of an Interest that gives no lifetime. */
export const DEFAULT_LIFETIME = 4000;

/** The wire form of `Interest.create`. */
export function encodeUnsignedInterest(fields: InterestFields): Uint8Array {
  const parameters = parametersOf(fields);
  return encodeInterest(fields, withDigest(Name.from(fields.name), parameters), parameters);
}

/** `parameters` is every element from ApplicationParameters on. `digest` becomes a last component after `name`. */
export function encodeInterest(
  fields: InterestFields,
  name: Name,
  parameters: Uint8Array | undefined,
  digest?: Uint8Array,
): Uint8Array {
  const { canBePrefix, mustBeFresh, forwardingHint, lifetime = DEFAULT_LIFETIME, hopLimit } = fields;
  if (hopLimit !== undefined && hopLimit !== (hopLimit & 0xff)) {
    throw invalidArgument("hopLimit must be from 0 to 255");
  }
  const hints = forwardingHint === undefined ? undefined : encodeHints(forwardingHint);
  const nonce = encodeTlv(TT.Nonce, fields.nonce === undefined ? randomBytes(4) : fields.nonce);
  const nameLength = name.value.length + (digest ? tlvSize(TT.ParametersDigest, digest.length) : 0);
  const length =
    tlvSize(TT.Name, nameLength) +
    (canBePrefix ? 2 : 0) +
    (mustBeFresh ? 2 : 0) +
    (hints?.length ?? 0) +
    nonce.length +
    (lifetime === DEFAULT_LIFETIME ? 0 : 2 + integerSize(lifetime)) +
    (hopLimit === undefined ? 0 : 3) +
    (parameters?.length ?? 0);

  const writer = new TlvWriter(new Uint8Array(tlvSize(TT.Interest, length))).header(TT.Interest, length);
  writer.header(TT.Name, nameLength).raw(name.value);
  if (digest) writer.element(TT.ParametersDigest, digest);
  if (canBePrefix) writer.header(TT.CanBePrefix, 0);
  if (mustBeFresh) writer.header(TT.MustBeFresh, 0);
  if (hints) writer.raw(hints);
  writer.raw(nonce);
  if (lifetime !== DEFAULT_LIFETIME) writer.integer(TT.InterestLifetime, lifetime);
  if (hopLimit !== undefined) writer.integer(TT.HopLimit, hopLimit);
  if (parameters) writer.raw(parameters);
  return writer.bytes;
}

function encodeHints(hints: readonly NameLike[]): Uint8Array | undefined {
  const names = hints.map((hint) => Name.from(hint).wire);
  return names.length > 0 ? encodeTlv(TT.ForwardingHint, ...names) : undefined;
}

/** The ApplicationParameters element, if there are parameters. */
export function parametersOf({ parameters }: InterestFields): Uint8Array | undefined {
  return parameters === undefined ? undefined : encodeTlv(TT.ApplicationParameters, toBytes(parameters));
}

/** The name with the digest of these parameters, in place of any that it had, or with no digest if there are none. */
export function withDigest(name: Name, parameters: Uint8Array | undefined): Name {
  const at = name.indexOfType(TT.ParametersDigest);
  if (at < 0 && !parameters) return name;
  const digest = parameters ? [new Component(TT.ParametersDigest, sha256(parameters))] : [];
  return at < 0 ? name.append(...digest) : name.slice(0, at).append(...digest, name.slice(at + 1));
}
