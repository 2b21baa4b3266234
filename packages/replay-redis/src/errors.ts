import { XsecError } from "@x/tlv";

/** Redis cannot be used, or not safely; the store has been closed; an option or a time is wrong. */
export type RedisReplayErrorCode = "STORE_UNAVAILABLE" | "STORE_CLOSED" | "INVALID_ARGUMENT";

/** A failure of the Redis store. A validator refuses the command with `POLICY_ERROR`, and gives this as the `cause`. */
export class RedisReplayError extends XsecError<RedisReplayErrorCode> {
  /** Always `"RedisReplayError"`. */
  override readonly name = "RedisReplayError";
}
