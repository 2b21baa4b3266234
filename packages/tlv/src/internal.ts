// Shared by the xsec packages, which are released together. Not part of the public API.
export { isIntegerSize } from "./reader.js";
