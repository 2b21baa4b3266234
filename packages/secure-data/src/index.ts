export { MAX_BLOB_SIZE, MAX_NON_SECRET_SIZE, MAX_SECRET_SIZE } from "./blob.js";
export type { Secret } from "./contents.js";
export { SecureDataError, type SecureDataErrorCode } from "./errors.js";
export type { CreateOptions } from "./new-object.js";
export type { Access, PolicyOptions, ProtectionPolicy, Usage } from "./policy.js";
export { SecureObject, type UpdateOptions } from "./secure-object.js";
export { SecureStore, type RsaKeyPairOptions, type SecureStoreOptions } from "./secure-store.js";
export { SoftwareKeyVault, type SoftwareKeyVaultOptions } from "./software/key-vault.js";
