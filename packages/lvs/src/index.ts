export { LvsError, type LvsErrorCode } from "./errors.js";
export type { LvsFunction } from "./functions.js";
export { lvsPolicy } from "./policy.js";
export { LvsSchema, compileLvs, type CompiledLvs, type LvsMatch, type LvsOptions } from "./schema.js";
