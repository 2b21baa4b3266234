import { messageOf } from "@x/base";
import { FaceError } from "@x/packet";

/** What a link tells its owner. None is called while the link is being made, and `closed` comes last, once. */
export interface LinkEvents {
  /** It has opened, or is no longer congested. */
  writable(): void;
  /** The frame's memory is the receiver's to keep. */
  frame(frame: Uint8Array): void;
  closed(error: FaceError): void;
}

/** One attempt to connect to a forwarder, and the connection that comes of it. */
export interface Link {
  /** False before it opens, and while it buffers as much as it should. */
  readonly isWritable: boolean;
  send(frame: Uint8Array): void;
  /** Gives what was sent `CLOSE_GRACE` to leave. */
  close(): Promise<void>;
}

export type Dial = (events: LinkEvents) => Link;

/** Milliseconds. Links wait on the operating system, so they use its clock, never an injected one. */
export const CLOSE_GRACE = 1000;

export function linkFailure(label: string, wasOpen: boolean, cause: unknown): FaceError {
  if (cause instanceof FaceError) return cause;
  // Node reports a host with several addresses by an AggregateError that has no message.
  const detail: unknown = cause instanceof AggregateError ? cause.errors[0] : cause;
  const reason = detail === undefined ? "" : ` (${messageOf(detail)})`;
  const message = wasOpen
    ? `the connection to the forwarder at ${label} was lost${reason}`
    : `cannot connect to ${label}${reason}; is the forwarder running?`;
  return new FaceError("CONNECTION_FAILED", message, { cause });
}
