export { resolveLocators, type Locator, type LocatorOptions } from "./locators.js";
export { openKeyChain, type OpenKeyChainOptions } from "./open-keychain.js";
export type { BackendContext, Schemes } from "./schemes.js";
