export { RedisReplayError, type RedisReplayErrorCode } from "./errors.js";
export type { RedisReplayStoreOptions } from "./options.js";
export { RedisReplayStore } from "./redis-store.js";
