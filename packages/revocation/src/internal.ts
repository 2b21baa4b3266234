// Shared by the xsec packages, which are released together. Not part of the public API.
export { MAX_CLOCK_SKEW } from "./content.js";
export { REASON_CODES, parseReason } from "./reasons.js";
export { RevocationResponder, type Standing } from "./responder.js";
export { questionAbout, readStatement, signStatement } from "./statement.js";
