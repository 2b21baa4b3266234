// Shared by the xsec packages, which are released together. Not part of the public API.
export * from "./bounded-map.js";
export * from "./bytes.js";
export { codeOf, messageOf } from "./errors.js";
export { isIntegerSize } from "./reader.js";
export * from "./serial-queue.js";
export * from "./text.js";
