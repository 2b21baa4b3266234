// The sealed blob, as docs/secure-data.md describes it.
import { concatBytes, startsWithBytes, toBytes } from "@x/base";
import { TlvError, TlvReader, decodeInteger, encodeInteger, encodeTlv } from "@x/tlv";
import { pcrMask, pcrsIn } from "@x/tpm-core/internal";
import { SecureDataError, malformedBlob } from "./errors.js";
import { ACCESSES, USAGES, resolvePolicy, type ProtectionPolicy } from "./policy.js";

/** The most bytes that a secret may have: 64 MiB. */
export const MAX_SECRET_SIZE = 64 * 1024 * 1024;
/** The most bytes that non-secret data may have: 1 MiB. */
export const MAX_NON_SECRET_SIZE = 1024 * 1024;
/** No blob has more bytes than this. */
export const MAX_BLOB_SIZE = MAX_SECRET_SIZE + MAX_NON_SECRET_SIZE + 64 * 1024;

const MAGIC = "XSEC-SD";
/** That of new objects. Format 1 has the id of the counter in the header, and format 2 under encryption. */
export const FORMAT = 2;
const HEADER = 1;
const FIELD = { vault: 2, usage: 3, access: 4, pcrs: 5, counter: 6, version: 7, nonSecret: 8, sealingKey: 9 };

/** The part of a blob that is not encrypted. */
export interface Header {
  readonly format: 1 | 2;
  readonly vault: string;
  readonly policy: ProtectionPolicy;
  /** In format 1 only. */
  readonly counter: Uint8Array | undefined;
  readonly version: bigint | undefined;
  readonly nonSecret: Uint8Array;
  /** As the vault wrapped it. */
  readonly sealingKey: Uint8Array;
}

export interface DecodedBlob {
  readonly header: Header;
  /** All that precedes the body, which the body's tag covers. */
  readonly head: Uint8Array;
  readonly body: Uint8Array;
}

export function encodeHead({ format, vault, policy, counter, version, nonSecret, sealingKey }: Header): Uint8Array {
  const access = policy.access.reduce((bits, right) => bits | (1 << ACCESSES.indexOf(right)), 0);
  const header = encodeTlv(
    HEADER,
    encodeTlv(FIELD.vault, toBytes(vault)),
    encodeTlv(FIELD.usage, encodeInteger(USAGES.indexOf(policy.usage))),
    encodeTlv(FIELD.access, encodeInteger(access)),
    encodeTlv(FIELD.pcrs, encodeInteger(pcrMask(policy.pcrs))),
    counter && encodeTlv(FIELD.counter, counter),
    version === undefined ? undefined : encodeTlv(FIELD.version, encodeInteger(version)),
    encodeTlv(FIELD.nonSecret, nonSecret),
    encodeTlv(FIELD.sealingKey, sealingKey),
  );
  return concatBytes(toBytes(MAGIC), Uint8Array.of(format), header);
}

/** The result borrows from `bytes`, and nothing in it is authentic until the body has been decrypted. */
export function decodeBlob(bytes: Uint8Array): DecodedBlob {
  const format = bytes[MAGIC.length];
  if (!startsWithBytes(bytes, toBytes(MAGIC)) || format === undefined) {
    throw malformedBlob(`it does not start with ${MAGIC}. A blob is binary, and must be stored unchanged`);
  }
  if (format !== 1 && format !== FORMAT) {
    const message = `the sealed blob has format ${format}, and this xsec reads formats 1 and ${FORMAT}; use a newer one`;
    throw new SecureDataError("UNSUPPORTED_VERSION", message);
  }
  try {
    const reader = new TlvReader(bytes, MAGIC.length + 1);
    if (!reader.next() || reader.type !== HEADER) throw malformedBlob("it has no header");
    const header = decodeHeader(format, readFields(reader.value));
    return { header, head: bytes.subarray(0, reader.end), body: bytes.subarray(reader.end) };
  } catch (cause) {
    throw cause instanceof TlvError ? malformedBlob(cause.message, cause) : cause;
  }
}

/** Elements by their types, which must ascend. */
export function readFields(bytes: Uint8Array): Map<number, Uint8Array> {
  const fields = new Map<number, Uint8Array>();
  for (let reader = new TlvReader(bytes), last = 0; reader.next(); last = reader.type) {
    if (reader.type <= last || reader.type > FIELD.sealingKey)
      throw malformedBlob(`field ${reader.type} is out of place`);
    fields.set(reader.type, reader.value);
  }
  return fields;
}

function decodeHeader(format: Header["format"], fields: Map<number, Uint8Array>): Header {
  const field = (name: keyof typeof FIELD): Uint8Array => {
    const value = fields.get(FIELD[name]);
    if (value) return value;
    throw malformedBlob(`it lacks the field ${name}`);
  };
  const number = (name: keyof typeof FIELD, least: number, limit: number): number => {
    const value = Number(decodeInteger(field(name)));
    if (value >= least && value < limit) return value;
    throw malformedBlob(`its field ${name} is out of range`);
  };
  const access = number("access", 1, 1 << ACCESSES.length);
  const versionTracking = fields.has(FIELD.counter) || fields.has(FIELD.version);
  return {
    format,
    vault: new TextDecoder().decode(field("vault")),
    policy: resolvePolicy({
      usage: USAGES[number("usage", 0, USAGES.length)],
      access: ACCESSES.filter((_, bit) => access & (1 << bit)),
      versionTracking,
      pcrs: pcrsIn(number("pcrs", 0, 1 << 24)),
    }),
    counter: versionTracking && format === 1 ? field("counter") : undefined,
    version: versionTracking ? decodeInteger(field("version")) : undefined,
    nonSecret: field("nonSecret"),
    sealingKey: field("sealingKey"),
  };
}
