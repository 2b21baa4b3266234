import { TlvReader, XsecError } from "@x/tlv";
import { TT } from "./constants.js";
import { seek, type DecodedInterest } from "./interest-decoder.js";
import type { Name } from "./name.js";
import { readSignatureInfo, type SignatureInfo } from "./signature-info.js";

/** An Interest's signature, in either format. */
export interface InterestSignature {
  readonly format: "v0.3" | "v0.2";
  readonly info: SignatureInfo;
  readonly value: Uint8Array;
  /** What the signature covers, in the pieces in which it lies in the packet. */
  readonly signedParts: readonly Uint8Array[];
  readonly signedName: Name;
}

/** Undefined if the Interest has no whole signature. Throws if its v0.3 SignatureInfo is malformed. */
export function readSignature({ name, receivedName: received, tail }: DecodedInterest): InterestSignature | undefined {
  const reader = tail && new TlvReader(tail);
  if (!reader || !seek(reader, TT.InterestSignatureInfo)) return readNameSignature(name, received);
  const info = Object.freeze(readSignatureInfo(reader));
  // A digest that is not last would leave the components after it unsigned.
  if (!seek(reader, TT.InterestSignatureValue) || name.at(-1)?.type !== TT.ParametersDigest) return undefined;
  const signedParts = [withoutLast(received), reader.bytes.subarray(0, reader.start)];
  return { format: "v0.3", info, value: reader.value, signedParts, signedName: name.slice(0, -1) };
}

function readNameSignature(name: Name, received: Uint8Array): InterestSignature | undefined {
  const valueWire = name.at(-1)?.value;
  if (valueWire?.[0] !== TT.SignatureValue) return undefined;
  const infoWire = name.at(-2)?.value;
  if (infoWire?.[0] !== TT.SignatureInfo) return undefined;
  try {
    const read = readSignatureInfo(TlvReader.single(infoWire, TT.SignatureInfo, "a SignatureInfo"));
    const { value } = TlvReader.single(valueWire, TT.SignatureValue, "a SignatureValue");
    const time = name.at(-4)?.toBigInt();
    const nonce = time === undefined ? undefined : name.at(-3)?.value;
    const info = Object.freeze({ ...read, time: time === undefined ? undefined : Number(time), nonce });
    return { format: "v0.2", info, value, signedParts: [withoutLast(received)], signedName: name.slice(0, -2) };
  } catch (error) {
    // Any name may end in components that merely start like a signature.
    if (error instanceof XsecError) return undefined;
    throw error;
  }
}

function withoutLast(components: Uint8Array): Uint8Array {
  const reader = new TlvReader(components);
  while (reader.next());
  return components.subarray(0, reader.start);
}
