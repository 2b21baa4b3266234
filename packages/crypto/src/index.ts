export { AesCbcKey } from "./aes-cbc-key.js";
export type { Curve, KeyAlgorithm, KeyParams, KeyType, OperationOptions } from "./algorithms.js";
export { CryptoError, type CryptoErrorCode } from "./errors.js";
export { HmacKey } from "./hmac-key.js";
export { randomBytes, sha256, timingSafeEqual } from "./primitives.js";
export { PrivateKey, type EncryptKeyOptions, type Password } from "./private-key.js";
export { PublicKey } from "./public-key.js";
