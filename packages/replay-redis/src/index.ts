export { RedisReplayError, type RedisReplayErrorCode } from "./errors.js";
export { RedisReplayStore, type RedisReplayStoreOptions } from "./redis-store.js";
