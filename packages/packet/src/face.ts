import { XsecError } from "@x/tlv";
import type { Data } from "./data.js";
import type { Interest } from "./interest.js";
import type { NameLike } from "./name.js";

export interface AbortOptions {
  readonly signal?: AbortSignal | undefined;
}

/** Answers an Interest, or returns undefined to leave it unanswered. */
export type InterestHandler = (interest: Interest) => Data | undefined | Promise<Data | undefined>;

/** A served prefix. Closing it withdraws the prefix. */
export interface Registration extends AsyncDisposable {
  close(): Promise<void>;
}

/** An application's link to the network. */
export interface Face extends AsyncDisposable {
  /** Sends the Interest once. Resolves to Data that matches it but is not validated, or rejects with a FaceError. */
  express(interest: Interest, options?: AbortOptions): Promise<Data>;
  /** Resolves when Interests under `prefix` reach `handler`. */
  serve(prefix: NameLike, handler: InterestHandler, options?: AbortOptions): Promise<Registration>;
  close(): Promise<void>;
}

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

export class FaceError extends XsecError<FaceErrorCode> {
  override readonly name = "FaceError";
  /** For `NACK`, the NDNLPv2 reason: 50 congestion, 100 duplicate, 150 no route. */
  readonly nackReason: number | undefined;

  constructor(code: FaceErrorCode, message: string, options?: ErrorOptions & { readonly nackReason?: number }) {
    super(code, message, options);
    this.nackReason = options?.nackReason;
  }
}
