import { XsecError } from "@x/tlv";

export type PacketErrorCode =
  | "MALFORMED_NAME"
  | "MALFORMED_PACKET"
  | "MALFORMED_CERT"
  | "MALFORMED_SAFEBAG"
  | "MALFORMED_TEXT"
  | "KEY_MISMATCH"
  | "INVALID_ARGUMENT"
  | "LIMIT_EXCEEDED";

export class PacketError extends XsecError<PacketErrorCode> {
  override readonly name = "PacketError";
}

export function malformedPacket(reason: string): PacketError {
  return new PacketError("MALFORMED_PACKET", reason);
}

/** Says what was being read when decoding failed. A limit keeps its own code. */
export function whileDecoding(what: string, code: PacketErrorCode, cause: unknown): unknown {
  if (!(cause instanceof XsecError)) return cause;
  const kept = cause.code === "LIMIT_EXCEEDED" || cause.code === "INVALID_ARGUMENT";
  return new PacketError(kept ? (cause.code as PacketErrorCode) : code, `not a valid ${what}: ${cause.message}`, {
    cause,
  });
}
