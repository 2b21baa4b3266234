// Shared by the xsec packages, which are released together. Not part of the public API.
export { KEY_PARAM_KEYS, resolveKeyParams } from "./algorithms.js";
export { ecdsaRawToDer } from "./ecdsa-signature.js";
export { decryptionFailed } from "./errors.js";
export { isSamePublicKey } from "./public-key.js";
