export * from "@x/base/node";
export * from "./key-files.js";
export * from "./pkcs11-uri.js";
export * from "./terminal-prompt.js";
