import { XsecError } from "@x/base";

/** Thrown by a challenge to end a request with an NDNCERT error. The requester sees the message. */
export class Refusal extends XsecError<"REFUSED"> {
  /** The name of the class. */
  override readonly name = "Refusal";
  /** One of `ProtocolError`. The two for a bad format leave the request open and unchanged. */
  readonly protocolCode: number;

  /** Makes the refusal. */
  constructor(protocolCode: number, message: string) {
    super("REFUSED", message);
    this.protocolCode = protocolCode;
  }
}
