export { combineRevocationChecks } from "./combine.js";
export { RevocationError, type RevocationErrorCode } from "./errors.js";
export { revocationList, type RevocationListOptions } from "./list.js";
export { networkRevocationCheck } from "./network/check.js";
export type { NetworkRevocationOptions } from "./network/options.js";
export type { RevocationReason } from "./reasons.js";
export { RevocationRecord, type RevokeOptions } from "./record.js";
