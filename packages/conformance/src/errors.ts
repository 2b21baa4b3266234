import { XsecError } from "@x/tlv";

/** A run that could not take place, as against one in which cases failed. */
export class ConformanceError extends XsecError<"INVALID_VECTORS" | "CANNOT_START_ADAPTER"> {
  override readonly name = "ConformanceError";
}
