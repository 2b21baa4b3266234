export * from "@x/base/node";
export * from "./key-files.js";
export * from "./terminal-prompt.js";
