import { XsecError } from "@x/tlv";
import type { Data } from "./data.js";
import type { Interest } from "./interest.js";
import type { NameLike } from "./name.js";

/** Options of a call that waits. */
export interface AbortOptions {
  /** Cancels the call. */
  readonly signal?: AbortSignal | undefined;
}

/** Options of `Face.express`. */
export interface ExpressOptions extends AbortOptions {
  /** Called, before the call resolves, if a forwarder marked the Data as having met congestion. */
  readonly onCongestionMark?: (() => void) | undefined;
}

/** Options of `Face.serve`. */
export interface ServeOptions extends AbortOptions {
  /**
   * Whether the forwarder may also send here what falls under a longer prefix that someone else has registered. It picks
   * one of the two for each Interest, so set this to false to get only what nobody else serves. Default true, as in NFD.
   */
  readonly childInherit?: boolean | undefined;
}

/**
 * Answers an Interest, or returns undefined to leave it unanswered. A forwarding hint can bring an Interest whose name
 * is outside the served prefix, so check the name before you sign anything for it.
 */
export type InterestHandler = (interest: Interest) => Data | undefined | Promise<Data | undefined>;

/** A served prefix. Closing it withdraws the prefix. */
export interface Registration extends AsyncDisposable {
  /** Withdraws the prefix. Calling it again does nothing. */
  close(): Promise<void>;
}

/** An application's link to the network. */
export interface Face extends AsyncDisposable {
  /** Sends the Interest once. Resolves to Data that matches it but is not validated, or rejects with a FaceError. */
  express(interest: Interest, options?: ExpressOptions): Promise<Data>;
  /** Resolves when Interests whose name or forwarding hint is under `prefix` reach `handler`. */
  serve(prefix: NameLike, handler: InterestHandler, options?: ServeOptions): Promise<Registration>;
  /** Ends what is pending, and withdraws every prefix. */
  close(): Promise<void>;
}

/**
 * Why a face failed.
 *
 * - `TIMEOUT`: no answer within the Interest's lifetime. ndnd sends no Nacks, so there it may mean "no route".
 * - `NACK`: the Interest came back; see `nackReason`.
 * - `ABORTED`: the signal fired.
 * - `FACE_CLOSED`: `close()` was called.
 * - `CONNECTION_FAILED`: there is no forwarder, it went away, or the Interest could not be sent within its lifetime.
 * - `REGISTRATION_FAILED`: the forwarder refused a prefix, or did not answer within 10 seconds.
 * - `HANDLER_FAILED`: only for `onError`. A handler threw, or its Data did not match or was too large.
 * - `MALFORMED_FRAME`: the forwarder sent garbage, or a frame that is too large.
 * - `INVALID_TRANSPORT`: the URI names no transport that is supported here.
 * - `LIMIT_EXCEEDED`: the Interest has over 8,800 bytes, or `maxPending` Interests are waiting already.
 */
export type FaceErrorCode =
  | "TIMEOUT"
  | "NACK"
  | "ABORTED"
  | "FACE_CLOSED"
  | "CONNECTION_FAILED"
  | "REGISTRATION_FAILED"
  | "HANDLER_FAILED"
  | "MALFORMED_FRAME"
  | "INVALID_TRANSPORT"
  | "LIMIT_EXCEEDED";

/** A failure of a face, or of an Interest sent through it. */
export class FaceError extends XsecError<FaceErrorCode> {
  /** The name of the class. */
  override readonly name = "FaceError";
  /** For `NACK`, the NDNLPv2 reason: 50 congestion, 100 duplicate, 150 no route. */
  readonly nackReason: number | undefined;

  /** Makes the error, for a `Face` of your own. */
  constructor(
    code: FaceErrorCode,
    message: string,
    options?: ErrorOptions & {
      /** The NDNLPv2 reason of a Nack. */
      readonly nackReason?: number;
    },
  ) {
    super(code, message, options);
    this.nackReason = options?.nackReason;
  }
}
