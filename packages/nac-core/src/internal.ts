// Shared by the xsec packages, which are released together. Not part of the public API.
export { aborted, notify } from "./errors.js";
export { CallsUnderWay } from "./calls-under-way.js";
export { KEY_FETCH_OPTIONS, KeyFetcher, demandValid, invalidName, malformedKey } from "./key-fetcher.js";
export * from "./names.js";
export * from "./options.js";
export * from "./publishing.js";
export * from "./records.js";
export * from "./rsa-key.js";
