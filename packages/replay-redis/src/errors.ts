import { XsecError } from "@x/tlv";

export type RedisReplayErrorCode = "STORE_UNAVAILABLE" | "STORE_CLOSED" | "INVALID_ARGUMENT";

export class RedisReplayError extends XsecError<RedisReplayErrorCode> {
  override readonly name = "RedisReplayError";
}
