import { FaceError, type Name } from "@x/packet";
import { XsecError } from "@x/tlv";

/** Hears of the failures that no call is waiting for. */
export type ErrorListener = (error: FaceError) => void;

const NACK_REASONS: Readonly<Record<number, string>> = {
  50: "the network is congested",
  100: "its Nonce was seen before; send it again with withNewNonce()",
  150: "there is no route; no other face serves a prefix of it",
};

export function nacked(name: Name, nackReason: number): FaceError {
  const reason = NACK_REASONS[nackReason] ?? `reason ${nackReason}`;
  return new FaceError("NACK", `the Interest ${name.toString()} was returned: ${reason}`, { nackReason });
}

export function aborted(what: string, signal: AbortSignal): FaceError {
  return new FaceError("ABORTED", `${what} was cancelled`, { cause: signal.reason });
}

export function faceClosed(): FaceError {
  return new FaceError("FACE_CLOSED", "the face is closed");
}

export function malformedFrame(reason: string, options?: ErrorOptions): FaceError {
  return new FaceError("MALFORMED_FRAME", `the forwarder sent ${reason}`, options);
}

export function invalidArgument(message: string): XsecError {
  return new XsecError("INVALID_ARGUMENT", message);
}

/** A listener that fails must not take the face, or the process, with it. */
export function guarded(listener: ErrorListener | undefined): ErrorListener {
  return (error) => void new Promise((resolve) => resolve(listener?.(error))).catch(() => undefined);
}
