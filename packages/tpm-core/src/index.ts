export type { KeyHandle, TpmBackend, TpmLock } from "./backend.js";
export { TpmError, type TpmErrorCode } from "./errors.js";
export type { CreateKeyParams, KeyIdOptions } from "./key-id.js";
export type { EncryptionPadding, KeyVault, Protection, SignaturePadding } from "./key-vault.js";
export type { VersionCounters, WrappedKey } from "./key-vault.js";
export { MemoryTpmBackend } from "./memory-backend.js";
export { createSoftwareKey, softwareKeyHandle } from "./software-key.js";
export { Tpm } from "./tpm.js";
