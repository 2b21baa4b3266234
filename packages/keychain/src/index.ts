export { KeyChainError, type KeyChainErrorCode } from "./errors.js";
export { KeyChain, type Named } from "./keychain.js";
export type { AdoptKeyOptions, CreateKeyOptions, ImportKeyOptions, KeyChainOptions } from "./options.js";
export type { SignerLike } from "./signer-resolver.js";
export { SigningInfo, type SignerKind, type SigningInfoLike, type SigningOptions } from "./signing-info.js";
