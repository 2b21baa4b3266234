// Shared by the xsec packages, which are released together. Not part of the public API.
export { askDataVersion, inTransaction, toPibError } from "./sql-driver.js";
export { checkKeys } from "./errors.js";
