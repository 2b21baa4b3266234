// NDNLPv2, the link protocol that may wrap each packet between a forwarder and its client.
import { BoundedMap, concatBytes } from "@x/base";
import { Data, decodePacket, type Interest, type Packet } from "@x/packet";
import { TlvReader, XsecError, encodeInteger, encodeTlv } from "@x/tlv";
import { malformedFrame } from "./errors.js";
import { MAX_NETWORK_PACKET } from "./limits.js";

export const LP_PACKET = 100;
const LP = {
  Fragment: 80,
  Sequence: 81,
  FragIndex: 82,
  FragCount: 83,
  PitToken: 98,
  Nack: 800,
  NackReason: 801,
  CongestionMark: 832,
} as const;

const MAX_PIT_TOKEN = 32;
const MAX_FRAGMENTS = 64;
const MAX_PARTIAL_PACKETS = 16;

export interface Received {
  readonly packet: Packet;
  /** The forwarder's handle on an Interest, which the answer carries back. */
  readonly pitToken?: Uint8Array | undefined;
  /** Set if the packet is an Interest of ours that came back. */
  readonly nackReason?: number | undefined;
  /** Whether a forwarder on the way put a congestion mark on the packet. */
  readonly isCongested?: boolean | undefined;
}

interface LpFields {
  fragment?: Uint8Array;
  sequence?: bigint;
  index: number;
  count: number;
  pitToken?: Uint8Array;
  nackReason?: number;
  isCongested?: boolean;
}

/** Reads the frames of one connection. It reassembles, for a forwarder that was given a small MTU for this face. */
export class LpDecoder {
  readonly #partial = new BoundedMap<string, Map<number, LpFields>>(MAX_PARTIAL_PACKETS);

  /** Undefined for a frame that completes no packet. What comes out borrows `frame`. */
  decode(frame: Uint8Array): Received | undefined {
    try {
      if (frame[0] !== LP_PACKET) return { packet: decodePacket(frame) };
      const { fragment, pitToken, nackReason, isCongested } = this.#reassemble(readFields(frame)) ?? {};
      if (!fragment) return undefined;
      if (fragment.length > MAX_NETWORK_PACKET) throw invalid(`its packet has ${fragment.length} bytes`);
      const packet = decodePacket(fragment);
      if (nackReason !== undefined && packet instanceof Data) throw invalid("it is a Nack of a Data packet");
      return { packet, pitToken, nackReason, isCongested };
    } catch (cause) {
      throw cause instanceof XsecError
        ? malformedFrame(`a frame that was dropped: ${cause.message}`, { cause })
        : cause;
    }
  }

  #reassemble(fields: LpFields): LpFields | undefined {
    const { fragment, sequence, index, count } = fields;
    if (index >= count || count > MAX_FRAGMENTS) throw invalid(`it is fragment ${index} of ${count}`);
    if (count === 1) return fields;
    if (sequence === undefined || !fragment) throw invalid("it is a fragment without a number or without content");

    const id = `${BigInt.asUintN(64, sequence - BigInt(index))}/${count}`;
    const parts = this.#partial.get(id) ?? new Map<number, LpFields>();
    this.#partial.delete(id);
    // A copy, so that a small fragment does not keep a large frame alive.
    parts.set(index, { ...fields, fragment: fragment.slice() });
    const size = [...parts.values()].reduce((sum, part) => sum + part.fragment!.length, 0);
    if (size > MAX_NETWORK_PACKET) throw invalid(`its packet has ${size} bytes or more`);
    if (parts.size < count) return void this.#partial.set(id, parts);
    const whole = concatBytes(...Array.from({ length: count }, (_, at) => parts.get(at)!.fragment!));
    return { ...parts.get(0)!, fragment: whole };
  }
}

function readFields(frame: Uint8Array): LpFields {
  const fields: LpFields = { index: 0, count: 1 };
  const seen = new Set<number>();
  for (const reader = TlvReader.single(frame, LP_PACKET, "an LpPacket").enter(); reader.next();) {
    const { type } = reader;
    if (fields.fragment) throw invalid(`field ${type} follows the packet`);
    if (type === LP.CongestionMark) fields.isCongested = reader.value.some((byte) => byte > 0);
    if (isIgnorable(type) && type !== LP.Nack) continue;
    if (seen.has(type)) throw invalid(`it has field ${type} twice`);
    seen.add(type);
    if (type === LP.Fragment) fields.fragment = reader.value;
    else if (type === LP.Sequence) fields.sequence = reader.bigint();
    else if (type === LP.FragIndex) fields.index = reader.number();
    else if (type === LP.FragCount) fields.count = reader.number();
    else if (type === LP.PitToken) fields.pitToken = readPitToken(reader);
    else if (type === LP.Nack) fields.nackReason = readNackReason(reader.enter());
    else throw invalid(`it has the unknown field ${type}`);
  }
  return fields;
}

/** The protocol's rule for fields that a receiver need not know. */
function isIgnorable(type: number): boolean {
  return type >= 800 && type <= 959 && type % 4 === 0;
}

function readPitToken({ length, value }: TlvReader): Uint8Array {
  if (length === 0 || length > MAX_PIT_TOKEN) throw invalid(`its PIT token has ${length} bytes`);
  return value.slice();
}

function readNackReason(reader: TlvReader): number {
  return reader.next() && reader.type === LP.NackReason ? reader.number() : 0;
}

function invalid(reason: string): XsecError {
  return new XsecError("MALFORMED_FRAME", reason);
}

export function encodeAnswer({ wire }: Data, pitToken: Uint8Array | undefined): Uint8Array {
  const frame = pitToken && encodeTlv(LP_PACKET, encodeTlv(LP.PitToken, pitToken), encodeTlv(LP.Fragment, wire));
  // Forwarders refuse a larger frame, and can match Data by its name alone.
  return frame && frame.length <= MAX_NETWORK_PACKET ? frame : wire;
}

/** Undefined if the Interest leaves no room for the headers. */
export function encodeNack(
  { wire }: Interest,
  reason: number,
  pitToken: Uint8Array | undefined,
): Uint8Array | undefined {
  const nack = encodeTlv(LP.Nack, encodeTlv(LP.NackReason, encodeInteger(reason)));
  const frame = encodeTlv(LP_PACKET, pitToken && encodeTlv(LP.PitToken, pitToken), nack, encodeTlv(LP.Fragment, wire));
  return frame.length <= MAX_NETWORK_PACKET ? frame : undefined;
}
