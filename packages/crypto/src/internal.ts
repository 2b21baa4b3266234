// Shared by the xsec packages, which are released together. Not part of the public API.
export { CURVES, EC_OID, ED25519_OID, KEY_PARAM_KEYS, curveOf, resolveKeyParams } from "./algorithms.js";
export { ecdsaRawToDer } from "./ecdsa-signature.js";
export { decryptionFailed } from "./errors.js";
export { isSamePublicKey } from "./public-key.js";
export { derElement } from "./spki.js";
