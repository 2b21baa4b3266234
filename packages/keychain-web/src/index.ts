export { openWebKeyChain, openWebPib, openWebTpm, type WebKeyChainOptions, type WebStoreOptions } from "./open.js";
