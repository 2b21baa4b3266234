export { KeyChainError, type KeyChainErrorCode } from "./errors.js";
export { KeyChain } from "./keychain.js";
export type { CreateKeyOptions, ImportKeyOptions, KeyChainOptions, Named } from "./keychain.js";
export { SigningInfo, type SignerKind, type SigningInfoLike, type SigningOptions } from "./signing-info.js";
