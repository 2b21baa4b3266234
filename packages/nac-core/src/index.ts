export { EncryptedContent, type EncryptedContentFields } from "./encrypted-content.js";
export { NacError, type NacErrorCode, type NacErrorListener } from "./errors.js";
export type { DataValidator, KeyFetchOptions } from "./key-fetcher.js";
export { MemoryNacStore, type NacStore } from "./store.js";
export { moveNacStore } from "./move-store.js";
export { SealedNacStore, type RecordSealer, type SealedNacStoreOptions, type SealedSecret } from "./sealed-store.js";
