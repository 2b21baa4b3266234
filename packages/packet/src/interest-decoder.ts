import { equalBytes } from "@x/base";
import { sha256 } from "@x/crypto";
import { TlvReader } from "@x/tlv";
import { TT, checkListSize, checkPacketSize } from "./constants.js";
import { advance, checkUnknown } from "./element-order.js";
import { malformedPacket } from "./errors.js";
import { DEFAULT_LIFETIME } from "./interest-encoder.js";
import { Name } from "./name.js";

/** The fields of an Interest, other than its signature. */
export interface DecodedInterest {
  name: Name;
  /** The name's components as they arrived, which is how a signature covers them. */
  receivedName: Uint8Array;
  canBePrefix: boolean;
  mustBeFresh: boolean;
  forwardingHint: readonly Name[];
  nonce?: Uint8Array;
  lifetime: number;
  hopLimit?: number;
  parameters?: Uint8Array;
  /** Every element from ApplicationParameters on. */
  tail?: Uint8Array;
}

/** Reads an Interest TLV, borrowing `wire`. With `ownDigest`, its parameters digest was computed here just now. */
export function decodeInterest(wire: Uint8Array, ownDigest = false): DecodedInterest {
  checkPacketSize(wire.length);
  const reader = TlvReader.single(wire, TT.Interest, "an Interest").enter();
  if (!reader.next() || reader.type !== TT.Name) throw malformedPacket("it does not start with a Name");
  const name = Name.read(reader);
  if (name.length === 0) throw malformedPacket("its name is empty");

  const interest: DecodedInterest = {
    name,
    receivedName: reader.value,
    canBePrefix: false,
    mustBeFresh: false,
    forwardingHint: [],
    lifetime: DEFAULT_LIFETIME,
  };
  for (let rank = 0; reader.next();) rank = readElement(reader, interest, rank);
  checkDigest(name, interest.tail, ownDigest);
  return interest;
}

function readElement(reader: TlvReader, interest: DecodedInterest, rank: number): number {
  switch (reader.type) {
    case TT.CanBePrefix:
      checkLength(reader, 0, "CanBePrefix");
      interest.canBePrefix = true;
      return advance(rank, 1, "CanBePrefix");
    case TT.MustBeFresh:
      checkLength(reader, 0, "MustBeFresh");
      interest.mustBeFresh = true;
      return advance(rank, 2, "MustBeFresh");
    case TT.ForwardingHint:
      checkListSize("ForwardingHint", reader.length);
      interest.forwardingHint = readHints(reader.enter());
      return advance(rank, 3, "ForwardingHint");
    case TT.Nonce:
      checkLength(reader, 4, "Nonce");
      interest.nonce = reader.value;
      return advance(rank, 4, "Nonce");
    case TT.InterestLifetime:
      interest.lifetime = reader.number();
      return advance(rank, 5, "InterestLifetime");
    // The last two are not critical, so one that is out of order is skipped.
    case TT.HopLimit:
      if (rank >= 6) return rank;
      checkLength(reader, 1, "HopLimit");
      interest.hopLimit = reader.number();
      return 6;
    case TT.ApplicationParameters:
      interest.parameters ??= reader.value;
      interest.tail ??= reader.bytes.subarray(reader.start);
      return 7;
    default:
      checkUnknown(reader.type);
      return rank;
  }
}

function checkLength(reader: TlvReader, length: number, what: string): void {
  if (reader.length !== length) throw malformedPacket(`${what} has ${reader.length} bytes instead of ${length}`);
}

function readHints(reader: TlvReader): readonly Name[] {
  const hints: Name[] = [];
  while (reader.next()) {
    if (reader.type === TT.Name) hints.push(Name.read(reader));
    else if (reader.type !== TT.Delegation) checkUnknown(reader.type);
    else {
      // Until 2021 each name was wrapped with a preference.
      const delegation = reader.enter();
      if (!seek(delegation, TT.Name)) throw malformedPacket("a delegation in ForwardingHint has no name");
      hints.push(Name.read(delegation));
    }
  }
  return Object.freeze(hints);
}

function checkDigest(name: Name, tail: Uint8Array | undefined, ownDigest: boolean): void {
  const reader = new TlvReader(name.value);
  const digest = seek(reader, TT.ParametersDigest) ? reader.value : undefined;
  if (seek(reader, TT.ParametersDigest)) throw malformedPacket("its name has more than one parameters digest");
  if (!digest && !tail) return;
  if (!digest) throw malformedPacket("it has parameters, but its name has no digest of them");
  if (!tail || !(ownDigest || equalBytes(digest, sha256(tail)))) {
    throw malformedPacket("its parameters do not match the digest in its name");
  }
}

/** Moves to the next element of this type; false if there is none. */
export function seek(reader: TlvReader, type: number): boolean {
  while (reader.next()) if (reader.type === type) return true;
  return false;
}
