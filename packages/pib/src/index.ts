export { PibError, type PibErrorCode } from "./errors.js";
export { Identity, Key } from "./handles.js";
export { MemoryPibStore } from "./memory-store.js";
export { Pib, type AddKeyOptions, type DefaultOptions, type IdentityNode, type KeyNode } from "./pib.js";
export type { SqlDriver, SqlQuery, SqlValue } from "./sql-driver.js";
export { SqlPibStore } from "./sql-store.js";
export type { PibChange, PibEntry, PibLevel, PibStore } from "./store.js";
