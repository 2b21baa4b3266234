export { describeTpm, type TpmDescription } from "./chip/describe.js";
export type { TpmConnectionOptions } from "./chip/options.js";
export { HardwareTpmBackend, type HardwareTpmOptions } from "./keys/backend.js";
export { HardwareKeyVault } from "./vault/key-vault.js";
