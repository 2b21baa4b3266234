import { XsecError } from "@x/tlv";

/** Why a name, packet or file was refused. `KEY_MISMATCH` means that a private key does not fit its certificate. */
export type PacketErrorCode =
  | "MALFORMED_NAME"
  | "MALFORMED_PACKET"
  | "MALFORMED_CERT"
  | "MALFORMED_SAFEBAG"
  | "MALFORMED_TEXT"
  | "KEY_MISMATCH"
  | "INVALID_ARGUMENT"
  | "LIMIT_EXCEEDED";

/** A name, packet or file could not be read or made. */
export class PacketError extends XsecError<PacketErrorCode> {
  /** The name of the class. */
  override readonly name = "PacketError";
}

/** The error for an argument or option that makes no sense. */
export function invalidArgument(message: string): PacketError {
  return new PacketError("INVALID_ARGUMENT", message);
}

/** The error for bytes that break the packet format. */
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
