import { XsecError, checkOptionKeys } from "@x/base";

/**
 * Why an enrolment, a renewal or a certificate authority (CA) failed.
 *
 * - `CA_UNREACHABLE`: the CA did not answer.
 * - `CA_REFUSED`: the CA answered with an error; see `protocolCode`.
 * - `BAD_REPLY`: an answer was not signed by the CA, or holds another certificate than was asked for.
 * - `MALFORMED_MESSAGE`: a message does not follow the protocol.
 * - `CHALLENGE_FAILED`: a code was wrong or missing, or the CA does not offer the challenge.
 * - `NAME_NOT_ALLOWED`: the CA cannot certify that name.
 * - `EXPIRED_CERT`: the certificate to renew, or the CA's own, has expired.
 * - `CLOCK_SKEW`: this machine's clock and the CA's disagree.
 * - `NOT_ENROLLED`: it is not known which CA issued the certificate.
 * - `INVALID_CONFIG`: a configuration file or a record of an enrolment cannot be used.
 * - `STORE_FAILED`: the CA's store cannot be read or written.
 * - `ABORTED`: the signal fired.
 * - `INVALID_ARGUMENT`: the call itself is wrong.
 */
export type NdncertErrorCode =
  | "CA_UNREACHABLE"
  | "CA_REFUSED"
  | "BAD_REPLY"
  | "MALFORMED_MESSAGE"
  | "CHALLENGE_FAILED"
  | "NAME_NOT_ALLOWED"
  | "EXPIRED_CERT"
  | "CLOCK_SKEW"
  | "NOT_ENROLLED"
  | "INVALID_CONFIG"
  | "STORE_FAILED"
  | "ABORTED"
  | "INVALID_ARGUMENT";

/** A failure of an NDNCERT client or certificate authority. */
export class NdncertError extends XsecError<NdncertErrorCode> {
  /** The name of the class. */
  override readonly name = "NdncertError";
  /** For `CA_REFUSED`, the number that the CA sent: one of `ProtocolError`. */
  readonly protocolCode: number | undefined;

  /** Makes the error, for a challenge or a store of your own. */
  constructor(
    code: NdncertErrorCode,
    message: string,
    options?: ErrorOptions & {
      /** The number that the CA sent. */
      readonly protocolCode?: number;
    },
  ) {
    super(code, message, options);
    this.protocolCode = options?.protocolCode;
  }
}

export function invalidArgument(message: string): NdncertError {
  return new NdncertError("INVALID_ARGUMENT", message);
}

export function malformed(message: string, options?: ErrorOptions): NdncertError {
  return new NdncertError("MALFORMED_MESSAGE", message, options);
}

export function aborted(cause: unknown): NdncertError {
  return new NdncertError("ABORTED", "the request for a certificate was cancelled", { cause });
}

export function checkOptions(options: object | undefined, of: string, known: readonly string[]): void {
  checkOptionKeys(options, { of, known, toError: invalidArgument });
}
