import { messageOf } from "@x/base";
import { Data, type DataFields, type Interest, type InterestHandler, type Signer } from "@x/packet";
import { NacError, notify, type NacErrorListener } from "./errors.js";

/** The freshness period of key packets, as in the C++ library. */
export const KEY_FRESHNESS = 3_600_000;

/** How much the Interests that one prefix is working on may weigh, and a guess at what each costs beside its bytes. */
const MAX_ANSWERING = 16 * 1024 * 1024;
const ANSWER_OVERHEAD = 2048;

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

/**
 * A handler that sends only what matches the Interest, and reports a failure in place of an answer. It drops Interests
 * that come faster than the store and the signer can work.
 */
export function answering(
  find: (interest: Interest) => Promise<Data | undefined>,
  onError: NacErrorListener | undefined,
): InterestHandler {
  let load = 0;
  return async (interest) => {
    const weight = interest.wire.length + ANSWER_OVERHEAD;
    if (load + weight > MAX_ANSWERING) return undefined;
    load += weight;
    try {
      const data = await find(interest);
      return data && interest.matches(data) ? data : undefined;
    } catch (cause) {
      notify(onError, asNacError(cause));
      return undefined;
    } finally {
      load -= weight;
    }
  };
}
