// Many classes have `Symbol.asyncDispose`. This spares a program whose `lib` is es2022 from adding its types.
/// <reference lib="esnext.disposable" preserve="true" />

// Shared by the xsec packages, which are released together. Not part of the public API.
export * from "./bounded-map.js";
export * from "./byte-cache.js";
export * from "./bytes.js";
export * from "./errors.js";
export * from "./option-checks.js";
export * from "./second-copy.js";
export * from "./serial-queue.js";
export * from "./shared-fetches.js";
export * from "./spelling.js";
export * from "./text.js";
export * from "./waiting.js";
