export { compileRules } from "./config/definitions.js";
export type {
  CheckerDefinition,
  HyperRelation,
  NameCondition,
  NameRelation,
  RuleDefinition,
} from "./config/definitions.js";
export { ConfigError, type ConfigErrorCode } from "./config/errors.js";
export { memoryFiles, type ConfigFiles } from "./config/files.js";
export { NameRegex, type NameMatch } from "./config/regex/name-regex.js";
export { parseValidatorConfig } from "./config/validator-config.js";
export type { ParseConfigOptions, ValidatorConfig, ValidatorConfigOptions } from "./config/validator-config.js";
