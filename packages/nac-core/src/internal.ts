// Shared by the xsec packages, which are released together. Not part of the public API.
export { aborted, notify } from "./errors.js";
export { KeyFetcher, invalidName, malformedKey } from "./key-fetcher.js";
export * from "./names.js";
export * from "./options.js";
export * from "./publishing.js";
export * from "./records.js";
export * from "./rsa-key.js";
export * from "./waiting.js";
