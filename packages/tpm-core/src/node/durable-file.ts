export * from "@x/tlv/internal/node";
export * from "./key-files.js";
