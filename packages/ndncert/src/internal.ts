// For the project's own tests and fuzzer. Not part of the public API.
export * from "./protocol/discovery-messages.js";
export * from "./protocol/request-messages.js";
export * from "./protocol/session.js";
export { readVoucher } from "./protocol/voucher.js";
