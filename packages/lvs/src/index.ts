export { LvsError, type LvsErrorCode } from "./errors.js";
export type { LvsFunction } from "./functions.js";
export type { LvsDialect, LvsOptions } from "./options.js";
export { lvsPolicy, type LvsPolicy, type LvsPolicyOptions } from "./policy.js";
export { LvsSchema, compileLvs, type CompiledLvs, type LvsMatch } from "./schema.js";
