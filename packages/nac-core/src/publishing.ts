import { messageOf } from "@x/base";
import { Data, type DataFields, type Interest, type InterestHandler, type Signer } from "@x/packet";
import { NacError, notify, type NacErrorListener } from "./errors.js";

/** The freshness period of key packets, as in the C++ library. */
export const KEY_FRESHNESS = 3_600_000;

export async function signKeyPacket(fields: DataFields, signer: Signer): Promise<Data> {
  try {
    return await Data.sign(fields, signer);
  } catch (cause) {
    throw new NacError("SIGNING_FAILED", `${String(fields.name)} could not be signed: ${messageOf(cause)}`, { cause });
  }
}

export function asNacError(cause: unknown): NacError {
  if (cause instanceof NacError) return cause;
  return new NacError("ENCRYPTION_FAILURE", `a key could not be published: ${messageOf(cause)}`, { cause });
}

/** A handler that sends only what matches the Interest, and reports a failure in place of an answer. */
export function answering(
  find: (interest: Interest) => Promise<Data | undefined>,
  onError: NacErrorListener | undefined,
): InterestHandler {
  return async (interest) => {
    try {
      const data = await find(interest);
      return data && interest.matches(data) ? data : undefined;
    } catch (cause) {
      notify(onError, asNacError(cause));
      return undefined;
    }
  };
}
