// The pieces of validator.conf, for @x/security-v1's older dialects. Not part of the public API.
export { readAnchorSpec, type AnchorSpec } from "./anchors.js";
export { Block, keywordOf, labelOf, textOf, valueOf } from "./block.js";
export { readSigType } from "./checkers.js";
export { invalidConfig } from "./errors.js";
export { noFiles, reading } from "./files.js";
export { readFilter, readRegex, type Filter } from "./filters.js";
export { MAX_CONFIG_SIZE, parseInfo, type InfoEntry } from "./info-parser.js";
export { readKeyLocator, type KeyLocatorCheck, type Objection, type SignedNames } from "./key-locators.js";
export { readRelation, type Relation } from "./relations.js";
export { appliesTo, readRuleWith, type Rule } from "./rules.js";
export { selectSection } from "./sections.js";
export { MISPLACED_OPTIONS, readTop } from "./validator-config.js";
